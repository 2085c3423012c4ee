import { ink, type Pen } from "../canvas/layer.js";
import { Field, type Marks } from "../canvas/marks.js";
import type { Specks } from "../canvas/specks.js";
import { el } from "../core/dom.js";
import { colour, isDark, streamColour } from "../core/theme.js";
import type { Point } from "../protocol/views.js";
import type { Camera } from "./camera.js";

/** Past so many, grains are plain specks, which cost far less than a glow. */
const MOST_GLOWS = 700;
const MOST_SHADOWS = 400;
const MOST_TRAILS = 250;
const TRAIL_SECONDS = 0.6;
const SPRITE = 64;

const sprites = new Map<string, HTMLCanvasElement>();
const point: Point = [0, 0, 0];

function spriteOf(tint: string): HTMLCanvasElement {
  const known = sprites.get(tint);
  if (known) return known;
  const sprite = el("canvas", { width: SPRITE, height: SPRITE });
  sprites.set(tint, sprite);
  const pen = sprite.getContext("2d");
  if (!pen) return sprite;
  const middle = SPRITE / 2;
  const glow = pen.createRadialGradient(middle, middle, 0, middle, middle, middle);
  const stops: [number, string][] = isDark.value
    ? [
        [0, "#ffffff"],
        [0.16, tint],
        [0.3, `${tint}70`],
        [0.55, `${tint}1c`],
        [1, `${tint}00`],
      ]
    : [
        [0, tint],
        [0.27, tint],
        [0.33, `${tint}38`],
        [0.8, `${tint}00`],
      ];
  for (const [at, shade] of stops) glow.addColorStop(at, shade);
  pen.fillStyle = glow;
  pen.fillRect(0, 0, SPRITE, SPRITE);
  return sprite;
}

/** From 0.3 for a grain that is barely heard to about 1 at full gain. It halves in 24 dB. */
function sizeOf(gain: number): number {
  return Math.min(0.25 + 0.75 * Math.sqrt(Math.sqrt(Math.abs(gain))), 1.5);
}

/** Draws a faint sample of the whole piece. */
export function drawHaze(pen: Pen, camera: Camera, marks: Marks, strength: number, isSilent: boolean[]): void {
  const alpha = strength * Math.min(0.6, 0.2 + 8 / Math.sqrt(marks.count));
  const side = marks.count > 1500 ? 1.5 : 2.2;
  let inked = Number.NaN;
  for (let grain = 0; grain < marks.count; grain++) {
    const stream = marks.get(grain, Field.stream);
    marks.place(grain, 0, point);
    if (isSilent[stream + 1] || !camera.project(point)) continue;
    if (stream !== inked) ink(pen, colour(streamColour(stream)), alpha);
    inked = stream;
    const size = side * Math.min(camera.size, 2);
    pen.fillRect(camera.x - size / 2, camera.y - size / 2, size, size);
  }
}

/** Draws the grains of a moment, and gives the number that sound. `isSilent` starts with the single grains. */
export function drawGrains(
  pen: Pen,
  specks: Specks,
  camera: Camera,
  marks: Marks,
  time: number,
  floor: number,
  isSilent: boolean[],
) {
  let [seen, sounding, movers] = [0, 0, 0];
  const counts = new Uint32Array(isSilent.length);
  for (let grain = 0; grain < marks.count; grain++) {
    const age = marks.age(grain, time);
    if (isSilent[marks.get(grain, Field.stream) + 1] || marks.presence(grain, age) === 0) continue;
    seen++;
    const row = marks.get(grain, Field.stream) + 1;
    counts[row] = (counts[row] ?? 0) + 1;
    if (age < marks.get(grain, Field.duration)) sounding++;
    if (marks.get(grain, Field.steps) > 0) movers++;
  }
  // In a crowd, a stream with no more than its share of the glows keeps them.
  const mostOfOne = seen <= MOST_GLOWS ? seen : MOST_GLOWS / counts.filter((count) => count > 0).length;
  let [glows, radius] = [false, 0];
  const hasShadows = seen <= MOST_SHADOWS && !camera.isAbove;
  pen.lineCap = pen.lineJoin = "round";
  let [inked, trails] = [Number.NaN, 0];
  let sprite = spriteOf(colour("faint"));
  for (let grain = 0; grain < marks.count; grain++) {
    const stream = marks.get(grain, Field.stream);
    const age = marks.age(grain, time);
    const presence = marks.presence(grain, age);
    if (presence === 0 || isSilent[stream + 1]) continue;
    if (stream !== inked) {
      ink(pen, colour(streamColour(stream)));
      specks.ink(colour(streamColour(stream)));
      sprite = spriteOf(colour(streamColour(stream)));
      inked = stream;
      const count = counts[stream + 1] ?? 0;
      glows = count <= mostOfOne;
      const crowd = seen <= MOST_GLOWS ? seen : (MOST_GLOWS * count) / mostOfOne;
      radius = glows ? 6 + 11 / (1 + crowd / 120) : 1.1 + 400 / (seen + 200);
      pen.globalCompositeOperation = isDark.value && glows ? "lighter" : "source-over";
    }
    // The same grains keep their trails from frame to frame, as their place decides it.
    const moves = marks.get(grain, Field.steps) > 0;
    if (
      moves &&
      (Math.abs(marks.get(grain, Field.x)) * 9973) % 1 < MOST_TRAILS / movers &&
      trails++ < 2 * MOST_TRAILS
    ) {
      drawTrail(pen, camera, marks, grain, Math.min(age, marks.get(grain, Field.duration)), presence, movers);
    }
    marks.place(grain, age, point);
    if (!camera.project(point)) continue;
    const size = radius * sizeOf(marks.get(grain, Field.gain)) * Math.min(camera.size, 2) * (0.5 + presence / 2);
    if (!glows) {
      specks.add(camera.x, camera.y, size, presence);
      continue;
    }
    pen.globalAlpha = presence;
    pen.drawImage(sprite, camera.x - size, camera.y - size, 2 * size, 2 * size);
    if (hasShadows && point[2] > floor) {
      point[2] = floor;
      pen.globalAlpha = presence * 0.14;
      if (camera.project(point)) pen.drawImage(sprite, camera.x - size, camera.y - size * 0.4, 2 * size, size * 0.8);
    }
  }
  pen.globalCompositeOperation = "source-over";
  return sounding;
}

/** Two strokes, the shorter over the longer, so that it fades towards its tail. */
function drawTrail(pen: Pen, camera: Camera, marks: Marks, grain: number, age: number, alpha: number, all: number) {
  const length = Math.min(age, TRAIL_SECONDS);
  const steps = Math.min(Math.ceil(length * 30) + 1, all > 40 ? 5 : 18);
  pen.lineWidth = all > 40 ? 1 : 2;
  pen.globalAlpha = alpha * (all > 40 ? 0.55 : 0.35);
  for (const share of all > 40 ? [1] : [1, 0.45]) {
    pen.beginPath();
    for (let step = 0; step <= steps; step++) {
      marks.place(grain, age - (length * share * step) / steps, point);
      if (camera.project(point)) pen.lineTo(camera.x, camera.y);
    }
    pen.stroke();
  }
}

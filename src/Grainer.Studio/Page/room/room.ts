import { Feed } from "../canvas/feed.js";
import { onDrag, onKeys } from "../canvas/handle.js";
import { Layer } from "../canvas/layer.js";
import { Field, Marks } from "../canvas/marks.js";
import { refresher } from "../canvas/refresh.js";
import { Specks } from "../canvas/specks.js";
import { button, el, iconButton, say } from "../core/dom.js";
import type { Studio } from "../core/studio.js";
import type { Scene } from "../protocol/views.js";
import { Camera } from "./camera.js";
import { drawGrains, drawHaze } from "./grains.js";
import { Handles } from "./handles.js";
import { Head } from "./head.js";
import { drawScenery, floorOf, gridStep } from "./scenery.js";

const ZOOM = 1.25;
const COUNT_MS = 250;

/** The metres that hold nearly all grains, the handles and the loudspeakers, and walls that are not far beyond. */
function reachOf(scene: Scene | null, haze: Marks | null): number {
  const distances = Float32Array.from({ length: haze?.count ?? 0 }, (_, grain) =>
    haze ? Math.hypot(haze.get(grain, Field.x), haze.get(grain, Field.y), haze.get(grain, Field.z)) : 0,
  ).sort();
  const things = [...(scene?.streams ?? []), ...(scene?.speakers ?? [])].map(({ point }) => Math.hypot(...point));
  const sound = Math.max(0.8, distances[Math.floor(distances.length * 0.95)] ?? 0, ...things);
  const walls = 1.35 * Math.max(0, ...Object.values(scene?.walls ?? {}));
  return Math.max(sound * 1.2, walls < 4 * sound ? walls : 0);
}

/** The room: the sounding grains about the listener's head. */
export function startRoom(host: HTMLElement, studio: Studio): void {
  const { server, score, playhead, selected } = studio;
  const feed = Feed.of(studio);
  const camera = new Camera();
  const stage = el("div", {
    class: "body stage",
    role: "group",
    tabindex: 0,
    "aria-label": "View of the room. Arrow keys orbit, and plus and minus zoom",
  });
  const [grid, count] = [el("span", { class: "caption" }), el("span", { class: "caption right" })];
  let haze: Marks | null = null;
  let isSilent: boolean[] = [];
  let countedAt = 0;

  const still = new Layer(stage, (pen, width, height) => {
    camera.frame(width, height);
    drawScenery(pen, camera, feed.scene.value);
    if (haze) drawHaze(pen, camera, haze, playhead.isPlaying.value ? 0.4 : 1, isSilent);
    handles.draw(pen, floorOf(feed.scene.value, camera), width, height);
    head.place();
    say(grid, `Grid ${gridStep(camera)} m`);
  });
  const specks = new Specks();
  stage.append(specks.canvas);
  const moving = new Layer(stage, (pen, width, height) => {
    const [marks, time, isPlaying] = [feed.sounding, playhead.time, playhead.isPlaying.value];
    camera.frame(width, height);
    head.draw(pen, marks?.head(time) ?? [0, 0, 0]);
    if (!marks) return;
    specks.begin(width, height);
    const sounding = drawGrains(pen, specks, camera, marks, time, floorOf(feed.scene.value, camera), isSilent);
    specks.end();
    if (isPlaying && performance.now() - countedAt < COUNT_MS) return;
    countedAt = performance.now();
    const grains = `${sounding.toLocaleString("en")} ${sounding === 1 ? "grain" : "grains"}`;
    const now = marks.isSample ? `An even sample: ${grains}` : `${grains} sounding`;
    say(count, isPlaying || !haze?.count ? now : `${now} · faint: the whole piece`);
  });
  const redraw = () => {
    above.setAttribute("aria-pressed", String(camera.isAbove));
    still.invalidate();
    moving.invalidate();
  };
  const head = new Head(stage, server, camera, () => moving.invalidate());
  const handles = new Handles(studio, camera, () => still.invalidate());
  const above = button(
    "From above",
    () => {
      camera.look(!camera.isAbove);
      redraw();
    },
    { class: "quiet" },
  );
  const zoom = (factor: number) => {
    camera.magnify(factor);
    redraw();
  };
  const orbit = (degrees: number, tilt: number) => {
    camera.turn(degrees, tilt);
    redraw();
  };

  stage.append(head.grip, handles.element, grid, count);
  const tools = [
    iconButton("Zoom out of the room", "M3.5 8h9", () => zoom(1 / ZOOM)),
    iconButton("Zoom into the room", "M3.5 8h9M8 3.5v9", () => zoom(ZOOM)),
  ];
  host.classList.add("room-view");
  host.append(el("div", { class: "head" }, el("h2", {}, "Room"), head.reset, above, ...tools), stage);

  onDrag(stage, () => {
    const [start, tilt] = [camera.orbit, camera.tilt];
    return { move: ({ dx, dy }) => orbit(start - dx * 0.4, tilt + dy * 0.4) };
  });
  stage.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.0015)));
    },
    { passive: false },
  );
  onKeys(stage, {
    ArrowLeft: () => orbit(camera.orbit + 10, camera.tilt),
    ArrowRight: () => orbit(camera.orbit - 10, camera.tilt),
    ArrowUp: () => orbit(camera.orbit, camera.tilt + 10),
    ArrowDown: () => orbit(camera.orbit, camera.tilt - 10),
    "+": () => zoom(ZOOM),
    "=": () => zoom(ZOOM),
    "-": () => zoom(1 / ZOOM),
  });

  const update = () => {
    const streams = score.piece.value?.streams ?? [];
    isSilent = [playhead.soloed.value.size > 0, ...streams.map(({ name }) => playhead.isSilenced(name))];
    handles.show(feed.scene.value?.streams ?? []);
    redraw();
  };
  const refreshHaze = refresher(server, 400, async () => {
    const piece = score.piece.value;
    if (!piece) return;
    const whole = { from: 0, to: piece.length, firstStream: -1, lastStream: piece.streams.length };
    const packed = await server.ask("haze", { ...whole, isSounding: false, notes: null });
    const isFirst = haze === null;
    haze = packed ? new Marks(packed) : haze;
    // The view holds still under the hand, and through small changes.
    const ratio = reachOf(feed.scene.value, haze) / camera.reach;
    if (handles.isDragging) refreshHaze();
    else if (isFirst || ratio > 1.3 || ratio < 0.4) camera.reach *= ratio;
    redraw();
  });
  for (const signal of [feed.scene, score.piece]) signal.watch(refreshHaze);
  score.streams.watch(update);
  for (const signal of [feed.scene, selected, playhead.muted, playhead.soloed, playhead.isPlaying])
    signal.watch(update);
  feed.onFrame(() => moving.paint());
}

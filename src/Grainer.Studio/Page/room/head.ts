import { onDrag, onKeys, setSlider, within } from "../canvas/handle.js";
import { ink, type Pen } from "../canvas/layer.js";
import { button, el } from "../core/dom.js";
import { complain } from "../core/notices.js";
import { clamp } from "../core/numbers.js";
import type { Server } from "../core/server.js";
import { colour, isDark } from "../core/theme.js";
import type { Point } from "../protocol/views.js";
import { azimuthOf, type Camera, DEGREE, towards, wrapped } from "./camera.js";

const KEY_DEGREES = 5;

/** The listener's head, which a drag turns for listening only. */
export class Head {
  readonly grip = el("div", {
    class: "head-grip",
    role: "slider",
    tabindex: 0,
    "aria-label": "Head",
    title: "Drag to turn the head, or use the arrow keys",
  });
  readonly reset = button("Reset head", () => this.#turn(null), { class: "quiet", hidden: true });
  readonly #server: Server;
  readonly #camera: Camera;
  #turned: Point | null = null;
  #angles: Point = [0, 0, 0];
  #told = "";

  constructor(stage: HTMLElement, server: Server, camera: Camera, redraw: () => void) {
    this.#server = server;
    this.#camera = camera;
    server.overhear("turn", ({ yawPitchRoll }) => {
      this.#turned = yawPitchRoll;
      this.#angles = yawPitchRoll ?? [0, 0, 0];
      this.reset.hidden = yawPitchRoll === null;
      redraw();
    });
    onDrag(this.grip, (press) => {
      const [x, y] = within(stage, press);
      const [yaw, pitch, roll] = this.#angles;
      return {
        // The nose follows the pointer.
        move: ({ dx, dy, isShifted }) =>
          this.#turn(isShifted ? [yaw, pitch - dy, roll] : [azimuthOf(camera.pointAt(x + dx, y + dy, 0)), pitch, roll]),
      };
    });
    const nudge = (yaw: number, pitch: number) => () =>
      this.#turn([this.#angles[0] + yaw, this.#angles[1] + pitch, this.#angles[2]]);
    onKeys(this.grip, {
      ArrowLeft: nudge(KEY_DEGREES, 0),
      ArrowRight: nudge(-KEY_DEGREES, 0),
      ArrowUp: nudge(0, KEY_DEGREES),
      ArrowDown: nudge(0, -KEY_DEGREES),
      Home: () => this.#turn(null),
    });
    this.#tell();
  }

  /** Draws it as the hand has turned it, or else as the score has. */
  draw(pen: Pen, scored: Point): void {
    const camera = this.#camera;
    this.#angles = this.#turned ?? scored;
    this.#tell();
    const radius = clamp(0.1 * camera.scale, 9, 22);
    const metres = radius / camera.scale;
    camera.project([0, 0, 0]);
    const [x, y] = [camera.x, camera.y];
    const sight = pen.createRadialGradient(x, y, radius, x, y, radius * 4.5);
    sight.addColorStop(0, `${colour("text")}38`);
    sight.addColorStop(1, `${colour("text")}00`);
    pen.globalAlpha = 1;
    pen.fillStyle = sight;
    this.#trace(pen, metres, [[0, 0, 0], ...[-24, -12, 0, 12, 24].map((azimuth) => towards(azimuth, 0, 9))]);
    pen.fill();
    const features = (isNear: boolean) => {
      ink(pen, colour(isDark.value ? "faint" : "frame"));
      if (camera.facing(this.#rotated([1, 0, 0], 1)) > 0 === isNear) {
        this.#trace(pen, metres, [
          [0.85, 0.34, 0],
          [1.5, 0, 0],
          [0.85, -0.34, 0],
        ]);
        pen.fill();
      }
      for (const side of [1, -1]) {
        if (camera.facing(this.#rotated([0, side, 0], 1)) > 0 !== isNear) continue;
        camera.project(this.#rotated([0, side, 0], metres));
        pen.beginPath();
        pen.ellipse(camera.x, camera.y, radius * 0.24, radius * 0.34, 0, 0, 2 * Math.PI);
        pen.fill();
      }
    };
    features(false);
    const skin = pen.createRadialGradient(x - radius * 0.35, y - radius * 0.45, 1, x, y, radius * 1.15);
    skin.addColorStop(0, colour(isDark.value ? "text" : "panel"));
    skin.addColorStop(1, colour("frame"));
    pen.fillStyle = skin;
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    pen.fill();
    features(true);
  }

  /** Puts its grip over it. */
  place(): void {
    this.#camera.project([0, 0, 0]);
    this.grip.style.translate = `${this.#camera.x}px ${this.#camera.y}px`;
  }

  #tell(): void {
    const yaw = Math.round(wrapped(this.#angles[0])) + 0;
    const text = `yaw ${yaw}°, pitch ${Math.round(this.#angles[1]) + 0}°`;
    if (text !== this.#told) setSlider(this.grip, yaw, 180, text);
    this.#told = text;
  }

  #turn(angles: Point | null): void {
    const yawPitchRoll: Point | null = angles && [
      Math.round(wrapped(angles[0])),
      Math.round(clamp(angles[1], -90, 90)),
      angles[2],
    ];
    this.#server.ask("turn", { yawPitchRoll }).catch(complain);
  }

  #trace(pen: Pen, metres: number, corners: Point[]): void {
    pen.beginPath();
    for (const corner of corners) {
      if (this.#camera.project(this.#rotated(corner, metres))) pen.lineTo(this.#camera.x, this.#camera.y);
    }
  }

  /** A point of the head, in the room. */
  #rotated([x, y, z]: Point, scale: number): Point {
    const turn = (a: number, b: number, degrees: number): [number, number] => {
      const [sine, cosine] = [Math.sin(degrees * DEGREE), Math.cos(degrees * DEGREE)];
      return [a * cosine - b * sine, a * sine + b * cosine];
    };
    const [yaw, pitch, roll] = this.#angles;
    [y, z] = turn(y, z, roll);
    [x, z] = turn(x, z, pitch);
    [x, y] = turn(x, y, yaw);
    return [x * scale, y * scale, z * scale];
  }
}

import { onDrag, onKeys, within } from "../canvas/handle.js";
import { ink, Layer, type Pen, tidy } from "../canvas/layer.js";
import { Field, type Marks, unpack } from "../canvas/marks.js";
import { el } from "../core/dom.js";
import { clamp } from "../core/numbers.js";
import type { Studio } from "../core/studio.js";
import { colour, streamColour } from "../core/theme.js";
import type { Change } from "../protocol/editing.js";
import type { Descriptor, Dots, Reads } from "../protocol/views.js";
import { Axis } from "./axes.js";
import { AXIS } from "./waveform.js";

/** The pixels for the labels on the left. */
const LEFT = 52;
const MOST_MARKS = 400;
/** The share of an axis that a key moves the match by. */
const KEY_SHARE = 0.04;

type Shares = [number, number];

/** The rows of a stream's sources as dots by two descriptors. A drag on them writes the stream's `match`. */
export class Scatter {
  readonly element = el("div", { class: "body stage scatter" });
  readonly marks: Layer;
  readonly #still: Layer;
  readonly #target = el("button", { type: "button", class: "target" });
  #reads: Reads | null = null;
  #rows = new Map<string, Float32Array>();
  #step = 1;
  #axes: [Axis, Axis] = [new Axis("brightness", []), new Axis("loudness", [])];
  #shares: Shares = [0.5, 0.5];

  constructor({ score, playhead }: Studio, sounding: () => Marks | null) {
    this.#still = new Layer(this.element, (pen, width, height) => this.#drawDots(pen, width, height));
    this.marks = new Layer(this.element, (pen, width, height) =>
      this.#drawMarks(pen, width, height, sounding(), playhead.time),
    );
    const field = el("div", { class: "field", title: "Drag to choose how the grains should sound" }, this.#target);
    this.element.append(field);
    onDrag(field, (press) => {
      const [[x, y], reads, gesture] = [within(field, press), this.#reads, score.gesture()];
      const move = ({ dx, dy }: { dx: number; dy: number }) =>
        gesture.move(...this.#changes(reads, [(x + dx) / field.clientWidth, 1 - (y + dy) / field.clientHeight]));
      const click = () => {
        if (press.target !== this.#target) move({ dx: 0, dy: 0 });
        void gesture.end();
      };
      return { move, click, end: gesture.end };
    });
    const nudge = (axis: 0 | 1, way: number) => (steps: number) => {
      this.#shares[axis] = clamp(this.#shares[axis] + way * steps * KEY_SHARE, 0, 1);
      void score.change(...this.#changes(this.#reads, this.#shares).slice(axis, axis + 1));
    };
    onKeys(this.#target, {
      ArrowRight: nudge(0, 1),
      ArrowLeft: nudge(0, -1),
      ArrowUp: nudge(1, 1),
      ArrowDown: nudge(1, -1),
    });
  }

  load(dots: Dots, across: Descriptor, up: Descriptor): void {
    this.#rows = new Map(Object.entries(dots.sources).map(([name, packed]) => [name, unpack(packed)]));
    this.#step = dots.step;
    const column = (axis: number) =>
      [...this.#rows.values()].flatMap((rows) => [
        ...rows.filter((_, i) => i % 2 === axis && !Number.isNaN(rows[i ^ 1])),
      ]);
    this.#axes = [new Axis(across, column(0)), new Axis(up, column(1))];
  }

  show(reads: Reads): void {
    this.#reads = reads;
    const wanted = this.#axes.map((axis) => reads.match?.[axis.name]?.span.mean);
    const words = this.#axes.map((axis, i) => {
      const value = wanted[i];
      this.#shares[i] = value === undefined ? 0.5 : clamp(axis.shareOf(Math.max(value, axis.isLog ? 1 : value)), 0, 1);
      return `${axis.name} ${value === undefined ? "free" : axis.label(Number(value.toPrecision(3)))}`;
    });
    this.#target.setAttribute("aria-label", `Match: ${words.join(", ")}. Arrow keys move it`);
    this.#target.classList.toggle(
      "unset",
      wanted.every((value) => value === undefined),
    );
    this.#target.style.left = `${100 * this.#shares[0]}%`;
    this.#target.style.top = `${100 - 100 * this.#shares[1]}%`;
    this.#still.invalidate();
    this.marks.invalidate();
  }

  /** One change for each axis. A value that varies keeps its form, and is moved as a whole. */
  #changes(reads: Reads | null, shares: Shares): Change[] {
    if (!reads) return [];
    return this.#axes.map((axis, i): Change => {
      const path = ["streams", reads.stream, "match", axis.name];
      const [number, old] = [axis.valueAt(shares[i] ?? 0), reads.match?.[axis.name]];
      if (!old || old.isPlain) return { op: "number", path, number };
      return axis.isLog
        ? { op: "scale", path, number: Number((number / Math.max(old.span.mean, 1)).toPrecision(2)) }
        : {
            op: "shift",
            path,
            number: tidy(Number((number - old.span.mean).toFixed(axis.name === "loudness" ? 0 : 2))),
          };
    });
  }

  #x(value: number, width: number): number {
    return LEFT + (width - LEFT) * this.#axes[0].shareOf(value);
  }

  #y(value: number, height: number): number {
    return (height - AXIS) * (1 - this.#axes[1].shareOf(value));
  }

  #drawDots(pen: Pen, width: number, height: number): void {
    const [across, up] = this.#axes;
    const tall = height - AXIS;
    pen.textAlign = "center";
    for (const value of across.ticks(width / 64)) {
      const x = Math.round(this.#x(value, width));
      ink(pen, colour("line"), 0.7);
      pen.fillRect(x, 0, 1, tall + 2);
      ink(pen, colour("faint"));
      pen.fillText(across.label(value), Math.min(x, width - 22), tall + 9);
    }
    pen.textAlign = "right";
    for (const value of up.ticks(tall / 15)) {
      const y = Math.round(this.#y(value, height));
      ink(pen, colour("line"), 0.7);
      pen.fillRect(LEFT - 2, y, width, 1);
      ink(pen, colour("faint"));
      pen.fillText(up.label(value), LEFT - 6, Math.max(y, 6));
    }
    // What is wanted is a band along each axis, and a box where they cross.
    const [x, y] = this.#axes.map((axis) => this.#reads?.match?.[axis.name]?.span);
    const [left, right] = x
      ? [this.#x(Math.max(x.low, across.isLog ? 1 : x.low), width), this.#x(x.high, width)]
      : [0, 0];
    const [top, bottom] = y
      ? [this.#y(y.high, height), this.#y(Math.max(y.low, up.isLog ? 1 : y.low), height)]
      : [0, 0];
    pen.beginPath();
    pen.rect(LEFT, 0, width, tall);
    pen.clip();
    ink(pen, colour(streamColour(this.#reads?.stream ?? 0)), right - left > 2 ? 0.12 : 0.6);
    if (x) pen.fillRect(left - 0.5, 0, right - left + 1, tall);
    pen.globalAlpha = bottom - top > 2 ? 0.12 : 0.6;
    if (y) pen.fillRect(LEFT, top - 0.5, width, bottom - top + 1);
    ink(pen, colour("faint"), 0.5);
    for (const rows of this.#rows.values()) {
      // A canvas leaves out what lies at NaN.
      for (let at = 0; at < rows.length; at += 2) {
        pen.fillRect(this.#x(rows[at] ?? 0, width) - 1, this.#y(rows[at + 1] ?? 0, height) - 1, 2, 2);
      }
    }
  }

  #drawMarks(pen: Pen, width: number, height: number, marks: Marks | null, time: number): void {
    const reads = this.#reads;
    if (!marks || !reads) return;
    ink(pen, colour(streamColour(reads.stream)));
    for (let grain = 0, drawn = 0; grain < marks.count && drawn < MOST_MARKS; grain++) {
      const presence = marks.presence(grain, marks.age(grain, time));
      if (presence === 0 || marks.get(grain, Field.stream) !== reads.stream) continue;
      const name = marks.sources[marks.get(grain, Field.source)] ?? "";
      const [rows, sound] = [this.#rows.get(name), reads.sources.find((one) => one.name === name)];
      const seconds = marks.readPoint(grain, marks.get(grain, Field.duration) / 2);
      const laps = sound?.loops ? Math.floor(seconds / sound.duration) * sound.duration : 0;
      const at = 2 * Math.round((seconds - laps) / this.#step);
      const [x, y] = [this.#x(rows?.[at] ?? Number.NaN, width), this.#y(rows?.[at + 1] ?? Number.NaN, height)];
      pen.globalAlpha = presence;
      pen.beginPath();
      pen.arc(x, y, 1.5 + 2 * presence, 0, 2 * Math.PI);
      pen.fill();
      drawn++;
    }
  }
}

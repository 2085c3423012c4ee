import { el } from "../core/dom.js";
import { arrange, mark, numberAt, shareOf } from "../core/inputs.js";
import { clamp, rounded } from "../core/numbers.js";
import { Hand, partOf } from "../core/outlines.js";
import { Plot } from "../core/plot.js";
import type { Change, Field, Slider } from "../protocol/editing.js";
import type { Context, Editor } from "./context.js";
import { commonScale, textEditor } from "./plain.js";

interface Point {
  time: number;
  value: number;
  bend: number;
}

const STEPS = 24;
/** A hand that strays by fewer pixels than this along an axis does not mean to move along it. */
const SLACK = 3;
const TIP = "Drag a point. Double-click to add or remove one, or press Enter or Delete on it.";

/** A drawing of a value that has no points to drag. */
export function sketchEditor(): Editor {
  const plot = new Plot();
  const element = el("div", { class: "graph sketch", role: "img" }, plot.element);
  return {
    element,
    show(field, name) {
      const [low, high] = [Math.min, Math.max].map((end) => Number(end(...field.sketch).toPrecision(3)));
      mark(element, "aria-label", `${name}, between ${low} and ${high}`);
      plot.sketch(field.sketch);
    },
  };
}

/** A list of numbers at even steps, or of [time, value] pairs, as a line through points that can be dragged. */
export class Graph implements Editor {
  readonly element: HTMLElement;
  readonly #context: Context;
  readonly #isTimed: boolean;
  readonly #plot = new Plot();
  readonly #area = el("div", { class: "points" });
  readonly #handles: HTMLElement[] = [];
  readonly #text: Editor;
  readonly #hand: Hand;
  #latest!: { list: Field; name: string; owner: Field };
  #points: Point[] = [];
  #scale: Slider = { min: 0, max: 1, isLog: false, isWhole: false, unit: "" };
  #seconds = 1;

  constructor(context: Context, isTimed: boolean) {
    this.#context = context;
    this.#isTimed = isTimed;
    this.#text = textEditor(context);
    this.#hand = new Hand(context.outlines, () => this.#read());
    const graph = el("div", { class: "graph", title: TIP }, this.#plot.element, this.#area);
    graph.addEventListener("dblclick", (event) => {
      const index = this.#handles.indexOf(event.target as HTMLElement);
      if (index >= 0) return this.#remove(index);
      const box = this.#area.getBoundingClientRect();
      const time = clamp((event.clientX - box.left) / box.width, 0, 1) * this.#seconds;
      return this.#add(time, numberAt((box.bottom - event.clientY) / box.height, this.#scale));
    });
    this.element = el("div", { class: "drawn" }, graph, this.#text.element);
  }

  show(list: Field, name: string, owner: Field): void {
    this.#latest = { list, name, owner };
    this.#text.show(list, `${name}, typed`, list);
    this.#read();
  }

  #read(): void {
    if (this.#hand.isBusy) return;
    const { list, owner } = this.#latest;
    const values = list.parts.map((item) => (this.#isTimed ? (item.parts[1] ?? item) : item));
    this.#scale = commonScale(values) ?? owner.slider ?? this.#scale;
    this.#points = list.parts.map((item, i) => ({
      time: this.#isTimed ? (item.parts[0]?.number ?? 0) : i / Math.max(1, values.length - 1),
      value: values[i]?.number ?? 0,
      bend: item.parts[2]?.number ?? 0,
    }));
    const length = this.#isTimed ? this.#context.seconds() : 1;
    this.#seconds = Math.max(length, ...this.#points.map((point) => point.time)) || 1;
    while (this.#handles.length < this.#points.length) this.#handles.push(this.#handle(this.#handles.length));
    if (this.#handles.splice(this.#points.length).some((gone) => gone === document.activeElement)) {
      this.#handles.at(-1)?.focus();
    }
    arrange(this.#area, this.#handles);
    this.#draw();
  }

  #draw(): void {
    const { name, owner } = this.#latest;
    const scale = this.#scale;
    const isLog = partOf(owner, "log")?.text === "true";
    const way = this.#points.flatMap((from, i) => between(from, this.#points[i + 1] ?? from, isLog));
    const line = way.map(([time, value]): [number, number] => [time / this.#seconds, shareOf(value, scale)]);
    this.#plot.draw([[0, line[0]?.[1] ?? 0], ...line, [1, line.at(-1)?.[1] ?? 0]]);
    this.#points.forEach(({ time, value }, i) => {
      const handle = this.#handles[i];
      if (!handle) return;
      const when = this.#isTimed ? ` at ${Number(time.toFixed(3))} s` : "";
      const text = `${Number(value.toPrecision(6))} ${scale.unit}`.trim() + when;
      handle.style.left = `${(100 * time) / this.#seconds}%`;
      handle.style.top = `${100 - 100 * shareOf(value, scale)}%`;
      mark(handle, "aria-label", `${name} point ${i + 1}`);
      mark(handle, "aria-valuemin", String(scale.min));
      mark(handle, "aria-valuemax", String(scale.max));
      mark(handle, "aria-valuenow", String(value));
      mark(handle, "aria-valuetext", text);
      mark(handle, "title", text);
    });
  }

  #handle(index: number): HTMLElement {
    const handle = el("div", { class: "point", role: "slider", tabindex: 0, "aria-orientation": "vertical" });
    let grip: { x: number; y: number; from: Point } | null = null;
    let keyed: Point | null = null;
    const lift = (): void => {
      grip = keyed = null;
      this.#hand.lift();
    };
    handle.addEventListener("pointerdown", (event) => {
      const from = this.#points[index];
      if (event.button !== 0 || !from) return;
      grip = { x: event.clientX, y: event.clientY, from };
      handle.setPointerCapture(event.pointerId);
    });
    handle.addEventListener("pointermove", (event) => {
      if (!grip) return;
      const box = this.#area.getBoundingClientRect();
      const [right = 0, up = 0] = [event.clientX - grip.x, grip.y - event.clientY].map((far) =>
        Math.abs(far) < SLACK ? 0 : far,
      );
      if (right === 0 && up === 0 && !this.#hand.isBusy) return;
      this.#move(index, grip.from, this.#shifted(index, grip.from, right / box.width, up / box.height));
    });
    handle.addEventListener("keydown", (event) => {
      const point = this.#points[index];
      const right = { ArrowLeft: -0.01, ArrowRight: 0.01 }[event.key] ?? 0;
      const up = { ArrowDown: -0.01, ArrowUp: 0.01, PageDown: -0.1, PageUp: 0.1, Home: -1, End: 1 }[event.key] ?? 0;
      if (!point) return;
      if (right !== 0 || up !== 0) {
        keyed ??= point;
        this.#move(index, keyed, this.#shifted(index, point, right, up));
      } else if (event.key === "Delete" || event.key === "Backspace") this.#remove(index);
      else if (event.key === "Enter") {
        const other = this.#points[index + 1] ?? this.#points[index - 1] ?? { ...point, time: this.#seconds };
        const share = (shareOf(point.value, this.#scale) + shareOf(other.value, this.#scale)) / 2;
        this.#add((point.time + other.time) / 2, numberAt(share, this.#scale));
      } else return;
      event.preventDefault();
    });
    for (const release of ["lostpointercapture", "keyup", "blur"]) handle.addEventListener(release, lift);
    return handle;
  }

  /** A point moved by shares of the drawing. It stays between its neighbours. */
  #shifted(index: number, from: Point, right: number, up: number): Point {
    const point = { ...from };
    if (up !== 0) point.value = numberAt(shareOf(from.value, this.#scale) + up, this.#scale);
    if (up !== 0 && point.value === from.value && this.#scale.isWhole) {
      point.value = clamp(from.value + Math.sign(up), this.#scale.min, this.#scale.max);
    }
    if (right !== 0 && this.#isTimed) {
      const time = rounded(from.time + right * this.#seconds, this.#seconds / 100);
      point.time = clamp(time, this.#points[index - 1]?.time ?? 0, this.#points[index + 1]?.time ?? this.#seconds);
    }
    return point;
  }

  #move(index: number, from: Point, to: Point): void {
    const path = [...this.#latest.list.path, index];
    const changes: Change[] = [];
    if (to.time !== from.time) changes.push({ op: "number", path: [...path, 0], number: to.time });
    if (to.value !== from.value) {
      changes.push({ op: "number", path: this.#isTimed ? [...path, 1] : path, number: to.value });
    }
    this.#points[index] = to;
    this.#hand.move(...changes);
    this.#draw();
  }

  #add(time: number, value: number): void {
    const at = this.#isTimed ? rounded(time, this.#seconds / 100) : time;
    const index = this.#points.filter((point) => point.time <= at).length;
    const text = this.#isTimed ? `[${at}, ${value}]` : String(value);
    this.#context.outlines.change({ op: "add", path: [...this.#latest.list.path, index], text });
  }

  #remove(index: number): void {
    if (this.#points.length <= 2) return;
    this.#context.outlines.change({ op: "remove", path: [...this.#latest.list.path, index] });
  }
}

/** The way from a point to the next, as [time, value]. */
function between(from: Point, to: Point, isLog: boolean): [number, number][] {
  return Array.from({ length: STEPS + 1 }, (_, step) => {
    const x = step / STEPS;
    const y = from.bend === 0 ? x : Math.expm1(from.bend * x) / Math.expm1(from.bend);
    const value = isLog ? from.value * (to.value / from.value) ** y : from.value + (to.value - from.value) * y;
    return [from.time + (to.time - from.time) * x, value];
  });
}

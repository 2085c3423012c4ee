import { clamp } from "../core/numbers.js";

const SHORTEST = 0.02;
/** The share of the width that stays free after the piece, so that a stream can be drawn out. */
const MARGIN = 0.06;

/** The stretch of the piece that the timeline shows. */
export class TimeWindow {
  from = 0;
  span = 1;
  /** Of the lanes, in pixels. */
  width = 1;
  isZoomed = false;
  #whole = 1;

  get to(): number {
    return this.from + this.span;
  }

  /** The seconds of one pixel. */
  get pixel(): number {
    return this.span / this.width;
  }

  /** The latest time at which it can start. */
  get slack(): number {
    return this.#whole - this.span;
  }

  x(time: number): number {
    return (time - this.from) / this.pixel;
  }

  timeAt(x: number): number {
    return this.from + x * this.pixel;
  }

  /** Takes the length of the piece. */
  hold(length: number): void {
    this.#whole = Math.max(length / (1 - MARGIN), SHORTEST);
    this.show(this.from, this.isZoomed ? this.span : this.#whole);
  }

  show(from: number, span: number): void {
    this.span = clamp(span, SHORTEST, this.#whole);
    this.from = clamp(from, 0, this.slack);
    this.isZoomed = this.span < this.#whole;
  }

  /** Magnifies it, while a time stays where it is. */
  zoom(factor: number, about: number): void {
    const span = clamp(this.span / factor, SHORTEST, this.#whole);
    this.show(about - ((about - this.from) * span) / this.span, span);
  }
}

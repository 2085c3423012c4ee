import { multiples, niceStep } from "../canvas/layer.js";
import { clamp, rounded } from "../core/numbers.js";
import type { Descriptor } from "../protocol/views.js";

export const DESCRIPTORS: Descriptor[] = ["brightness", "loudness", "fundamental", "noisiness"];

/** The least span of each, and its range where a source has no row to show. Frequencies are in octaves. */
const SPANS: Record<Descriptor, [number, number, number]> = {
  brightness: [2, 7, 13],
  fundamental: [1, 6, 10],
  loudness: [12, -60, 0],
  noisiness: [1, 0, 1],
};

/** A descriptor's scale, wide enough for some values. */
export class Axis {
  readonly name: Descriptor;
  readonly isLog: boolean;
  readonly #low: number;
  readonly #high: number;

  constructor(name: Descriptor, values: number[]) {
    this.name = name;
    this.isLog = name === "brightness" || name === "fundamental";
    const [least, emptyLow, emptyHigh] = SPANS[name];
    const places = values.map((value) => this.#place(value)).filter(Number.isFinite);
    const isFixed = places.length === 0 || name === "noisiness";
    const [low, high] = isFixed ? [emptyLow, emptyHigh] : [Math.min(...places), Math.max(...places)];
    const half = Math.max(high - low, least) * 0.54;
    [this.#low, this.#high] = [(low + high) / 2 - half, (low + high) / 2 + half];
  }

  /** How far along it a value lies, from 0 to 1. */
  shareOf(value: number): number {
    return (this.#place(value) - this.#low) / (this.#high - this.#low);
  }

  /** The value at a share, with few digits. */
  valueAt(share: number): number {
    const place = this.#low + clamp(share, 0, 1) * (this.#high - this.#low);
    if (this.isLog) return Math.max(1, Number((2 ** place).toPrecision(3)));
    return this.name === "noisiness" ? clamp(rounded(place, 0.01), 0, 1) : rounded(place, 1);
  }

  /** At most so many round values along it. */
  ticks(most: number): number[] {
    if (!this.isLog) return multiples(niceStep((this.#high - this.#low) / most), this.#low, this.#high);
    const within = (factors: number[]) =>
      [1, 10, 100, 1000, 10000]
        .flatMap((power) => factors.map((factor) => power * factor))
        .filter((hz) => Math.abs(this.shareOf(hz) - 0.5) <= 0.5);
    return (
      [
        [1, 1.5, 2, 3, 5, 7],
        [1, 2, 5],
        [1, 3],
      ]
        .map(within)
        .find((all) => all.length <= most) ?? within([1])
    );
  }

  label(value: number): string {
    if (this.isLog) return value >= 1000 ? `${value / 1000} kHz` : `${value} Hz`;
    return `${value}${this.name === "loudness" ? " dB" : ""}`.replace("-", "−");
  }

  #place(value: number): number {
    return this.isLog ? Math.log2(value) : value;
  }
}

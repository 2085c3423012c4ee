import type { Loop } from "../protocol/playing.js";
import { Signal } from "./signal.js";

/** Where and how the piece is heard. Any view may set these, and the transport makes the sound follow. */
export class Playhead {
  readonly isPlaying = new Signal(false);
  /** The span that repeats, if any. */
  readonly loop = new Signal<Loop | null>(null);
  /** Names of streams, for listening only: neither is written in the score. */
  readonly muted = new Signal<ReadonlySet<string>>(new Set());
  readonly soloed = new Signal<ReadonlySet<string>>(new Set());
  /** The last place that the composer went to, a new object each time. */
  readonly sought = new Signal({ time: 0 });
  #time = 0;
  #heardAt: number | null = null;

  /** The place in the piece that is heard now, in seconds. */
  get time(): number {
    // Between reports it runs on by itself, but not far.
    return this.#time + (this.#heardAt === null ? 0 : Math.min(performance.now() - this.#heardAt, 200) / 1000);
  }

  seek(time: number): void {
    this.report(Math.max(0, time), false);
    this.sought.value = { time: this.#time };
  }

  /** Takes the place that the sound has reached. */
  report(time: number, isMoving: boolean): void {
    this.#time = time;
    this.#heardAt = isMoving ? performance.now() : null;
  }

  isSilenced(stream: string): boolean {
    return this.muted.value.has(stream) || (this.soloed.value.size > 0 && !this.soloed.value.has(stream));
  }

  toggle(set: "muted" | "soloed", stream: string): void {
    const names = new Set(this[set].value);
    if (!names.delete(stream)) names.add(stream);
    this[set].value = names;
  }
}

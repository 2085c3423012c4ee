import { complain } from "../core/notices.js";
import { Signal } from "../core/signal.js";
import type { Studio } from "../core/studio.js";

/** The notes that are played into `notes: live`, with a sustain pedal. */
export class Notes {
  readonly sounding = new Signal<ReadonlySet<number>>(new Set());
  readonly #studio: Studio;
  readonly #down = new Set<number>();
  #isSustained = false;

  constructor(studio: Studio) {
    this.#studio = studio;
    studio.score.piece.watch((piece) => piece?.awaitsNotes || this.releaseAll());
    studio.playhead.isPlaying.watch((isPlaying) => isPlaying || this.releaseAll());
  }

  play(key: number, velocity: number): void {
    if (velocity === 0) {
      this.#down.delete(key);
      if (!this.#isSustained) this.#end(key);
    } else if (this.#studio.score.piece.value?.awaitsNotes) {
      this.#end(key);
      this.#down.add(key);
      this.sounding.value = new Set([...this.sounding.value, key]);
      this.#send(key, velocity);
    }
  }

  pedal(isDown: boolean): void {
    this.#isSustained = isDown;
    if (!isDown) for (const key of this.sounding.value) if (!this.#down.has(key)) this.#end(key);
  }

  releaseAll(): void {
    this.#down.clear();
    this.pedal(false);
  }

  #end(key: number): void {
    if (!this.sounding.value.has(key)) return;
    this.sounding.value = new Set([...this.sounding.value].filter((other) => other !== key));
    this.#send(key, 0);
  }

  #send(key: number, velocity: number): void {
    this.#studio.server.ask("note", { key, velocity }).catch(complain);
  }
}

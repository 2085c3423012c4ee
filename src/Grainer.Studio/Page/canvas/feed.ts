import { Signal } from "../core/signal.js";
import type { Studio } from "../core/studio.js";
import type { LiveNote, Scene } from "../protocol/views.js";
import { Marks } from "./marks.js";
import { refresher } from "./refresh.js";

/** The seconds of grains that are fetched at once: fewer while the score is changing, and outdates them. */
const AHEAD = 0.8;
const AHEAD_IN_A_DRAG = 0.3;
const MOST_NOTES = 128;

const feeds = new WeakMap<Studio, Feed>();

/** What the canvas views share: the scene, and the grains about the playhead. */
export class Feed {
  readonly scene = new Signal<Scene | null>(null);
  sounding: Marks | null = null;
  readonly #studio: Studio;
  readonly #painters: (() => void)[] = [];
  readonly #refresh: () => void;
  #notes: LiveNote[] = [];
  #struck = 0;
  #changedAt = 0;
  #askedTo = 0;
  #isDue = false;

  static of(studio: Studio): Feed {
    const feed = feeds.get(studio) ?? new Feed(studio);
    feeds.set(studio, feed);
    return feed;
  }

  private constructor(studio: Studio) {
    const { server, score, playhead } = studio;
    this.#studio = studio;
    this.#refresh = refresher(server, 60, () => this.#fetch());
    const refreshScene = refresher(server, 30, async () => {
      const scene = await server.ask("scene", {});
      // Most edits move nothing in it, and each new one has the room and the timeline drawn again.
      if (scene && JSON.stringify(scene) !== JSON.stringify(this.scene.value)) this.scene.value = scene;
    });
    score.piece.watch((piece) => {
      if (!piece) return;
      this.#changedAt = performance.now();
      refreshScene();
      this.#refresh();
    });
    for (const signal of [playhead.sought, playhead.isPlaying]) {
      signal.watch(() => {
        this.#notes = [];
        this.#refresh();
        this.#wake();
      });
    }
    for (const signal of [playhead.muted, playhead.soloed]) signal.watch(() => this.#wake());
    server.overhear("note", ({ key, velocity }) => this.#play(key, velocity));
  }

  /** Calls a painter in each frame in which the playhead or its grains have changed. */
  onFrame(painter: () => void): void {
    this.#painters.push(painter);
  }

  #wake(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => {
      this.#isDue = false;
      const { time, isPlaying } = this.#studio.playhead;
      if (isPlaying.value) {
        if (time > this.#askedTo - AHEAD_IN_A_DRAG / 2 || time < (this.sounding?.from ?? 0) - 0.1) this.#refresh();
        this.#wake();
      }
      for (const painter of this.#painters) painter();
    });
  }

  async #fetch(): Promise<void> {
    const { server, score, playhead } = this.#studio;
    if (!score.piece.value) return;
    const from = playhead.time;
    const ahead = performance.now() - this.#changedAt < 300 ? AHEAD_IN_A_DRAG : AHEAD;
    const to = from + (playhead.isPlaying.value ? ahead : 0);
    // Where a loop has jumped back, a key that is still down starts again.
    this.#notes = this.#notes.filter((note) => note.held === null || note.start <= from + 0.1);
    for (const note of this.#notes) note.start = Math.min(note.start, from);
    const lastStream = score.piece.value.streams.length;
    const notes = this.#notes;
    const packed = await server.ask("sounding", { from, to, isSounding: true, firstStream: -1, lastStream, notes });
    this.#askedTo = to;
    if (packed) this.sounding = new Marks(packed);
    this.#wake();
  }

  #play(note: number, velocity: number): void {
    const start = this.#studio.playhead.time;
    if (!this.#studio.playhead.isPlaying.value) return;
    for (const down of this.#notes) if (down.note === note) down.held ??= Math.max(0, start - down.start);
    if (velocity > 0)
      this.#notes.push({ number: ++this.#struck, note, velocity: Math.ceil(velocity), start, held: null });
    if (this.#notes.length > MOST_NOTES)
      this.#notes.splice(
        Math.max(
          0,
          this.#notes.findIndex((one) => one.held !== null),
        ),
        1,
      );
    this.#refresh();
  }
}

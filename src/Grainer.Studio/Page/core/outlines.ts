import type { Change, Field, Path } from "../protocol/editing.js";
import { complain } from "./notices.js";
import type { Gesture } from "./score.js";
import type { Studio } from "./studio.js";

export type Outline = (path: Path, depth: number) => Promise<Field | null>;
type View = (outline: Outline) => Promise<void>;

/** Shows each new text to the views that draw its keys, one question at a time. Texts that come meanwhile are skipped. */
export class Outlines {
  readonly studio: Studio;
  readonly #views: View[] = [];
  #isStale = false;
  #work: Promise<void> | null = null;

  constructor(studio: Studio) {
    this.studio = studio;
    studio.score.text.watch(() => this.refresh());
  }

  watch(view: View): void {
    this.#views.push(view);
    this.refresh();
  }

  /** Is settled when every view shows the present text. */
  refresh(): Promise<void> {
    this.#isStale = true;
    this.#work ??= Promise.resolve().then(() => this.#catchUp());
    return this.#work;
  }

  /** Makes one step of the undo history, and is settled when the views show it. */
  async change(...changes: Change[]): Promise<void> {
    await this.studio.score.change(...changes);
    await this.refresh();
  }

  async #catchUp(): Promise<void> {
    const { score, server } = this.studio;
    while (this.#isStale) {
      this.#isStale = false;
      const text = score.text.value;
      if (text === null || server.gone.value !== null) break;
      for (const view of this.#views) {
        await view((path, depth) => server.ask("outline", { text, path, depth })).catch(complain);
      }
    }
    this.#work = null;
  }
}

/** The drags of one control. From the first move until the views show the last, the control ignores older texts. */
export class Hand {
  readonly #outlines: Outlines;
  readonly #redraw: () => void;
  #gesture: Gesture | null = null;
  #unsettled = 0;

  constructor(outlines: Outlines, redraw: () => void) {
    this.#outlines = outlines;
    this.#redraw = redraw;
  }

  get isBusy(): boolean {
    return this.#gesture !== null || this.#unsettled > 0;
  }

  move(...changes: Change[]): void {
    this.#gesture ??= this.#outlines.studio.score.gesture();
    this.#gesture.move(...changes);
  }

  async lift(): Promise<void> {
    const gesture = this.#gesture;
    if (!gesture) return;
    this.#gesture = null;
    this.#unsettled++;
    await gesture.end();
    await this.#outlines.refresh();
    this.#unsettled--;
    this.#redraw();
  }
}

/** A written key of a field. */
export function partOf(field: Field, name: string | null): Field | undefined {
  return field.parts.find((part) => part.name.toLowerCase() === name);
}

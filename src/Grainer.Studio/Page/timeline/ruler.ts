import { arrows, onDrag, onKeys, setSlider, within } from "../canvas/handle.js";
import { ink, Layer, multiples, niceStep, tidy } from "../canvas/layer.js";
import { timeTicks } from "../canvas/ticks.js";
import { el } from "../core/dom.js";
import { clamp, clock, rounded } from "../core/numbers.js";
import type { Studio } from "../core/studio.js";
import { colour } from "../core/theme.js";
import type { TimeWindow } from "./window.js";

/** The least pixels between two labels. */
export const LABEL_GAP = 64;

/** The scale of time, on which a click seeks and a drag loops a span. */
export class Ruler {
  readonly element = el("div", {
    class: "ruler",
    role: "slider",
    tabindex: 0,
    "aria-label": "Playhead",
    title: "Click to go there, and drag to loop. Or use the arrow keys, and I and O for the loop's ends",
  });
  readonly layer: Layer;
  readonly #studio: Studio;
  #told = Number.NaN;

  constructor(studio: Studio, view: TimeWindow) {
    const { playhead } = studio;
    this.#studio = studio;
    this.layer = new Layer(this.element, (pen, _, height) => {
      const { labels, fine } = timeTicks(view.from, view.to, LABEL_GAP * view.pixel);
      const loop = playhead.loop.value;
      if (loop) {
        ink(pen, colour("accent"), 0.25);
        pen.fillRect(view.x(loop.from), 0, view.x(loop.to) - view.x(loop.from), height);
      }
      ink(pen, colour("frame"));
      for (const time of multiples(fine, view.from, view.to)) pen.fillRect(Math.round(view.x(time)), height - 3, 1, 3);
      for (const [time] of labels) pen.fillRect(Math.round(view.x(time)), height - 12, 1, 12);
      ink(pen, colour("faint"));
      for (const [time, label] of labels) {
        if (view.x(time) + 5 + pen.measureText(label).width < view.width)
          pen.fillText(label, view.x(time) + 5, height - 11);
      }
    });
    const inPiece = (time: number) => clamp(rounded(time, 5 * view.pixel), 0, this.#length);
    const loop = (from: number, to: number) => {
      playhead.loop.value = from < to ? { from, to } : null;
    };
    onDrag(this.element, (press) => {
      const [x] = within(this.element, press);
      const anchor = inPiece(view.timeAt(x));
      // The sound starts again at each new loop, so it hears of one only when the drag is over.
      const band = el("div", { class: "band" });
      let other = anchor;
      return {
        click: () => playhead.seek(anchor),
        move: ({ dx }) => {
          other = inPiece(view.timeAt(x + dx));
          band.style.left = `${view.x(Math.min(anchor, other))}px`;
          band.style.width = `${Math.abs(other - anchor) / view.pixel}px`;
          this.element.append(band);
        },
        end: () => {
          band.remove();
          loop(Math.min(anchor, other), Math.max(anchor, other));
        },
      };
    });
    const loopIn = () => loop(playhead.time, playhead.loop.value?.to ?? this.#length);
    const loopOut = () => loop(playhead.loop.value?.from ?? 0, playhead.time);
    onKeys(this.element, {
      ...arrows((steps) =>
        playhead.seek(clamp(tidy(playhead.time + steps * niceStep(view.span / 200)), 0, this.#length)),
      ),
      Home: () => playhead.seek(0),
      End: () => playhead.seek(this.#length),
      i: loopIn,
      I: loopIn,
      o: loopOut,
      O: loopOut,
      Escape: () => loop(0, 0),
    });
    this.tell();
  }

  /** Names the playhead's place: while it runs, once a second. */
  tell(): void {
    const { time, isPlaying } = this.#studio.playhead;
    const told = isPlaying.value ? Math.floor(time) : time;
    if (told !== this.#told) setSlider(this.element, told, this.#length, clock(told, 2));
    this.#told = told;
  }

  get #length(): number {
    return this.#studio.score.piece.value?.length ?? 0;
  }
}

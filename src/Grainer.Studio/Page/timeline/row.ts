import { arrows, onDrag, onKeys, setSlider, within } from "../canvas/handle.js";
import { niceStep, tidy } from "../canvas/layer.js";
import { button, el, say } from "../core/dom.js";
import { rounded } from "../core/numbers.js";
import type { Studio } from "../core/studio.js";
import { streamColour } from "../core/theme.js";
import type { Stream } from "../protocol/tab.js";
import type { TimeWindow } from "./window.js";

type Key = "start" | "length";

/** What a row needs of the timeline. */
export interface Lanes {
  view: TimeWindow;
  /** Holds the view still while a bar is dragged. */
  hold(isHeld: boolean): void;
}

/** One stream's name and switches, and the grips of its bar. The bar itself is drawn on the lanes. */
export class Row {
  readonly element: HTMLElement;
  readonly #name: HTMLElement;
  readonly #mute: HTMLElement;
  readonly #solo: HTMLElement;
  readonly #grips: Record<Key, HTMLElement>;
  #stream: Stream = { name: "", start: 0, length: 0, isMuted: false };
  #shown = "";

  constructor(index: number, { score, playhead, selected }: Studio, lanes: Lanes) {
    const { view } = lanes;
    const select = () => {
      selected.value = index;
    };
    const grip = (key: Key) => el("div", { class: key, role: "slider", tabindex: 0 });
    this.#grips = { start: grip("start"), length: grip("length") };
    this.#name = button("", select, { class: "quiet name" });
    this.#mute = button("M", () => playhead.toggle("muted", this.#stream.name), { class: "quiet square mute" });
    this.#solo = button("S", () => playhead.toggle("soloed", this.#stream.name), { class: "quiet square" });
    const lane = el("div", { class: "lane" }, this.#grips.start, this.#grips.length);
    this.element = el("div", { class: "row" }, el("div", { class: "label" }, this.#name, this.#mute, this.#solo), lane);
    this.element.style.setProperty("--tint", `var(--${streamColour(index)})`);

    const seek = (press: PointerEvent) => () => {
      const time = rounded(view.timeAt(within(lane, press)[0]), 5 * view.pixel);
      playhead.seek(Math.min(time, score.piece.value?.length ?? 0));
    };
    lane.addEventListener("pointerdown", select, { capture: true });
    onDrag(lane, (press) => ({ move: () => {}, click: seek(press) }));
    for (const key of ["start", "length"] as const) {
      const path = ["streams", index, key];
      onDrag(this.#grips[key], (press) => {
        const [first, pixel, gesture] = [this.#stream[key], view.pixel, score.gesture()];
        const least = key === "start" ? 0 : rounded(5 * pixel, 5 * pixel);
        return {
          click: seek(press),
          move: ({ dx }) => {
            lanes.hold(true);
            gesture.move({ op: "number", path, number: Math.max(least, rounded(first + dx * pixel, 5 * pixel)) });
          },
          end: () => void gesture.end().then(() => lanes.hold(false)),
        };
      });
      onKeys(
        this.#grips[key],
        arrows((steps) => {
          const number = Math.max(0, tidy(this.#stream[key] + steps * niceStep(view.span / 200)));
          if (number === 0 && key === "length") return;
          // The next key may come before the server's word.
          this.#stream = { ...this.#stream, [key]: number };
          void score.change({ op: "number", path, number });
        }),
      );
    }
  }

  /** `end` is where its bar ends, which notes decide if it has any. */
  show(stream: Stream, end: number, { playhead, score }: Studio, isSelected: boolean): void {
    const { name, start, length } = stream;
    const [isMuted, isSoloed] = [playhead.muted.value.has(name), playhead.soloed.value.has(name)];
    const shown = JSON.stringify([stream, end, isMuted, isSoloed, isSelected]);
    if (shown === this.#shown) return;
    this.#shown = shown;
    this.#stream = stream;
    say(this.#name, name);
    this.#name.title = stream.isMuted ? `${name} is muted in the score` : name;
    this.#name.setAttribute("aria-current", String(isSelected));
    for (const [toggle, verb, isOn] of [
      [this.#mute, "Mute", isMuted],
      [this.#solo, "Solo", isSoloed],
    ] as const) {
      toggle.setAttribute("aria-label", `${verb} ${name}`);
      toggle.setAttribute("aria-pressed", String(isOn));
      toggle.title = `${verb} for listening`;
    }
    for (const [key, word] of [
      ["start", "Start"],
      ["length", "Length"],
    ] as const) {
      this.#grips[key].setAttribute("aria-label", `${word} of ${name}`);
      setSlider(this.#grips[key], stream[key], score.piece.value?.length ?? 0, `${tidy(stream[key])} s`);
    }
    this.#grips.length.hidden = Math.abs(start + length - end) > 1e-9;
    this.element.classList.toggle("selected", isSelected);
    this.element.classList.toggle("off", stream.isMuted);
    this.element.style.setProperty("--start", String(start));
    this.element.style.setProperty("--end", String(end));
  }
}

import type { Change, Slider } from "../protocol/editing.js";
import { el } from "./dom.js";
import { clamp, rounded } from "./numbers.js";
import { Hand, type Outlines } from "./outlines.js";

/** How far along a slider a number lies, from 0 to 1. */
export function shareOf(number: number, { min, max, isLog }: Slider): number {
  const share = isLog ? Math.log(number / min) / Math.log(max / min) : (number - min) / (max - min);
  return Number.isNaN(share) ? 0 : clamp(share, 0, 1);
}

/** The number at a share of a slider, with no more digits than a hand can mean. The ends are exact. */
export function numberAt(share: number, { min, max, isLog, isWhole }: Slider): number {
  if (share <= 0 || min === max) return min;
  if (share >= 1) return max;
  const number = isLog ? min * (max / min) ** share : min + share * (max - min);
  const step = isLog ? number * Math.min(Math.log(max / min) / 100, 0.02) : Math.abs(max - min) / 100;
  return clamp(isWhole ? Math.round(number) : rounded(number, step), Math.min(min, max), Math.max(min, max));
}

/** Writes an attribute only if it is new. */
export function mark(element: Element, name: string, value: string): void {
  if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

/** Puts children in order. Those that stay are not moved, so they keep the focus and the pointer. */
export function arrange(host: Element, children: Element[]): void {
  const wanted = new Set(children);
  for (const child of [...host.children]) if (!wanted.has(child)) child.remove();
  children.forEach((child, i) => {
    while (child.parentNode === host && child.contains(document.activeElement) && host.children[i] !== child) {
      host.children[i]?.remove();
    }
    if (host.children[i] !== child) host.insertBefore(child, host.children[i] ?? null);
  });
}

/** A slider. One drag, or one press of a key however long, is one step of the undo history. */
export class Fader {
  readonly element = el("input", { type: "range", class: "fader" });
  readonly #hand: Hand;
  #scale: Slider | null = null;
  #latest: { number: number; scale: Slider; text: string } | null = null;
  #isPressed = false;

  /** `released` hears the number at which the hand let go, if `changes` made nothing of it. */
  constructor(outlines: Outlines, changes: (number: number) => Change[], released?: (number: number) => void) {
    this.#hand = new Hand(outlines, () => this.#draw());
    const input = this.element;
    let unused: number | null = null;
    const lift = (): void => {
      this.#isPressed = false;
      this.#hand.lift();
      const number = unused;
      unused = null;
      if (number !== null) released?.(number);
    };
    input.addEventListener("input", () => {
      if (!this.#scale) return;
      const number = numberAt(input.valueAsNumber / Number(input.max), this.#scale);
      const made = changes(number);
      if (made.length > 0) this.#hand.move(...made);
      else unused = number;
      this.#fill();
    });
    for (const press of ["pointerdown", "keydown"]) {
      input.addEventListener(press, () => {
        this.#isPressed = true;
      });
    }
    for (const release of ["pointerup", "pointercancel", "keyup", "blur"]) input.addEventListener(release, lift);
    input.addEventListener("change", () => this.#isPressed || lift());
  }

  show(number: number, scale: Slider, text: string): void {
    this.#latest = { number, scale, text };
    mark(this.element, "aria-valuetext", text);
    this.#draw();
  }

  #draw(): void {
    if (this.#hand.isBusy || !this.#latest) return;
    const { number, scale } = this.#latest;
    // An arrow key moves a hundredth of the way, or by one whole number where that is more.
    const count = Math.abs(scale.max - scale.min);
    const isStepped = scale.isWhole && count <= 200;
    this.#scale = isStepped ? { ...scale, isLog: false } : scale;
    mark(this.element, "max", String(isStepped ? Math.max(count, 1) : 100));
    mark(this.element, "step", isStepped ? "1" : "any");
    this.element.valueAsNumber = shareOf(number, this.#scale) * Number(this.element.max);
    this.#fill();
  }

  #fill(): void {
    const share = String(this.element.valueAsNumber / Number(this.element.max));
    this.element.style.setProperty("--share", share);
    this.element.dispatchEvent(new Event("moved"));
  }
}

/** A line of text that is written on Enter or on leaving it. Escape takes the typing back. */
export class Entry {
  readonly element = el("input", { type: "text", class: "entry", spellcheck: "false", autocomplete: "off" });
  #text = "";
  #isTyped = false;

  constructor(write: (text: string) => Promise<void> | undefined) {
    const input = this.element;
    const commit = async (): Promise<void> => {
      if (!this.#isTyped) return;
      this.#isTyped = false;
      if (input.value.trim() !== this.#text) await write(input.value.trim());
      this.show(this.#text);
    };
    input.addEventListener("input", () => {
      this.#isTyped = true;
    });
    input.addEventListener("blur", commit);
    input.addEventListener("keydown", (event) => {
      if (event.key === "Enter") commit();
      if (!this.#isTyped && (event.ctrlKey || event.metaKey) && /^[yz]$/i.test(event.key)) {
        // With no typing to take back, undo means the score's history, which listens outside of fields.
        event.preventDefault();
        dispatchEvent(new KeyboardEvent("keydown", event));
      }
      if (event.key !== "Escape") return;
      this.#isTyped = false;
      this.show(this.#text);
    });
  }

  show(text: string): void {
    this.#text = text;
    if (!this.#isTyped && this.element.value !== text) this.element.value = text;
  }
}

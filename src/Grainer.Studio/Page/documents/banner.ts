import { button, el, part } from "../core/dom.js";

/** A message under the top bar that stays until it is dealt with. It takes no key from a composer who is typing. */
export class Banner {
  readonly #element: HTMLElement;

  constructor(tone: "news" | "warning" | "mistake") {
    this.#element = el("div", { class: `banner ${tone}`, role: "alert" });
  }

  show(message: string | (string | Node)[], answers: Record<string, () => void> = {}): void {
    const buttons = Object.entries(answers).map(([label, act]) => button(label, act));
    this.#element.replaceChildren(el("span", {}, ...[message].flat()), ...buttons);
    part("bar").after(this.#element);
  }

  hide(): void {
    this.#element.remove();
  }
}

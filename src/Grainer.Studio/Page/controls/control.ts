import { button, el, icon, say } from "../core/dom.js";
import { Entry, Fader, mark } from "../core/inputs.js";
import { choose, notify } from "../core/notices.js";
import { type Outlines, partOf } from "../core/outlines.js";
import { Plot } from "../core/plot.js";
import type { Change, Field, Slider } from "../protocol/editing.js";

const SOCKET = "M8 2a6 6 0 100 12A6 6 0 008 2M5 8.5v.1M11 8.5v.1M6 5.8v.1M10 5.8v.1M8 12v2";

export interface Binder {
  /** Starts or stops waiting for a controller to move. */
  learn(control: Control): void;
  /** A controller's number was typed. */
  typed(): void;
}

/** One control's row: its slider, its number and its MIDI controller. */
export class Control {
  readonly element: HTMLElement;
  field: Field;
  readonly #outlines: Outlines;
  readonly #fader: Fader;
  readonly #plot = new Plot();
  readonly #form = el("span", { class: "form faint" });
  readonly #number = new Entry((text) => this.#type(text));
  readonly #controller: Entry;
  readonly #learn: HTMLElement;

  constructor(field: Field, outlines: Outlines, binder: Binder) {
    const { name } = field;
    this.field = field;
    this.#outlines = outlines;
    this.#fader = new Fader(
      outlines,
      (number) => (this.isNumber ? [this.setting(number)] : []),
      (number) => this.#flatten(number),
    );
    this.#controller = new Entry((text) => {
      if (text === "") return this.bind(null);
      if (!/^\d+$/.test(text) || Number(text) > 127)
        return void notify("A controller's number is 0 to 127.", "warning");
      binder.typed();
      return this.bind(Number(text));
    });
    this.#learn = button(icon(SOCKET), () => binder.learn(this), {
      class: "quiet square",
      "aria-label": `Learn a MIDI controller for ${name}`,
      "aria-pressed": "false",
      title: "Learn: press this, then move a fader or a knob",
    });
    mark(this.#fader.element, "aria-label", name);
    mark(this.#number.element, "aria-label", `${name}, typed`);
    mark(this.#controller.element, "aria-label", `MIDI controller of ${name}`);
    mark(this.#controller.element, "placeholder", "–");
    this.element = el(
      "div",
      { class: "control" },
      el("span", { class: "name", title: name }, name),
      el("div", { class: "slide" }, this.#plot.element, this.#fader.element),
      this.#number.element,
      this.#form,
      el("label", { class: "controller faint" }, "CC", this.#controller.element),
      this.#learn,
    );
  }

  get isNumber(): boolean {
    return this.#held.number !== null;
  }

  get controller(): number | null {
    return partOf(this.field, "midi")?.number ?? null;
  }

  get scale(): Slider {
    const [min = 0, max = 1] = ["min", "max"].map((end) => partOf(this.field, end)?.number ?? undefined);
    return { min, max, isLog: false, isWhole: false, unit: "" };
  }

  get #held(): Field {
    return partOf(this.field, "value") ?? this.field;
  }

  set isLearning(isLearning: boolean) {
    mark(this.#learn, "aria-pressed", String(isLearning));
  }

  show(field: Field): void {
    this.field = field;
    const { number, text, form } = this.#held;
    this.element.classList.toggle("shaped", number === null);
    this.#number.element.hidden = number === null;
    this.#number.show(text);
    this.#form.hidden = number !== null;
    say(this.#form, form ?? "");
    mark(this.#form, "title", text);
    this.#plot.sketch(number === null ? field.sketch : []);
    this.#fader.show(number ?? field.sketch[0] ?? this.scale.min, this.scale, text);
    this.#controller.show(String(this.controller ?? ""));
  }

  setting(number: number): Change {
    return { op: "number", path: this.#held.path, number };
  }

  bind(controller: number | null): Promise<void> {
    const path = [...this.field.path, "midi"];
    return this.#outlines.change(
      controller === null ? { op: "remove", path } : { op: "number", path, number: controller },
    );
  }

  focus(): void {
    this.#fader.element.focus();
  }

  #type(text: string): Promise<void> | undefined {
    return text ? this.#outlines.change({ op: "yaml", path: this.#held.path, text }) : undefined;
  }

  async #flatten(number: number): Promise<void> {
    const { name, path, form } = this.field;
    const question = `${name} is written as ${form ?? "a form"}, which the number ${number} would replace.`;
    if ((await choose("Replace its form?", question, ["Keep it", "Replace it"])) === "Keep it") this.show(this.field);
    else await this.#outlines.change({ op: "form", path, text: "number" }, { op: "number", path, number });
  }
}

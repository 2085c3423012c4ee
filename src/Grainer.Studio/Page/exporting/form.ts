import { el } from "../core/dom.js";
import { clock } from "../core/numbers.js";
import type { ExportSettings, Outputs } from "../protocol/documents.js";
import type { Loop } from "../protocol/playing.js";

type Options = [value: string, label: string][];

const FORMATS: Options = [
  ["binaural", "Headphones (binaural)"],
  ["uhj", "Stereo (UHJ)"],
  ["speakers", "Loudspeakers"],
  ["ambix", "B-format (AmbiX)"],
  ["fuma", "B-format (FuMa)"],
];
const BITS: Options = [
  ["16", "16 bits"],
  ["24", "24 bits"],
  ["32", "32 bits, floating point"],
];
const LEVELS: Options = [
  ["", "As it is"],
  ["peak", "Normalise the peak"],
  ["loudness", "Set the loudness"],
];
const GOALS = {
  peak: { usual: "-1", unit: "dBFS" },
  loudness: { usual: "-18", unit: "LUFS" },
};

/** Gives a list other options, and keeps its choice if that is among them. */
function fill(select: HTMLSelectElement, options: Options, wanted = select.value, fallback = 0): void {
  select.replaceChildren(...options.map(([value, label]) => el("option", { value }, label)));
  const index = options.findIndex(([value]) => value === wanted);
  select.selectedIndex = index < 0 ? fallback : index;
}

function list(name: string): HTMLSelectElement {
  return el("select", { "aria-label": name });
}

function row(label: string, ...controls: Node[]): HTMLElement {
  return el("div", { class: "row" }, el("span", { class: "faint" }, label), ...controls);
}

/** The choices of an export. It offers only what goes together, and keeps them from one export to the next. */
export class ExportForm {
  readonly element = el("fieldset", { "aria-label": "Settings" });
  readonly #format = list("Format");
  readonly #layout = list("Layout");
  readonly #order = list("Order");
  readonly #bits = list("Samples");
  readonly #level = list("Level");
  readonly #goal = el("input", { type: "number", "aria-label": "Target level", max: 0, step: "any", required: true });
  readonly #unit = el("span", { class: "faint" });
  readonly #span = list("Span");
  readonly #stem = el("input", { type: "text", "aria-label": "File name", required: true, spellcheck: "false" });
  readonly #type = list("File type");
  readonly #layoutRow = row("Layout", this.#layout);
  #offered = "";
  #loop: Loop | null = null;

  constructor() {
    fill(this.#level, LEVELS);
    this.element.append(
      row("Format", this.#format),
      this.#layoutRow,
      row("Order", this.#order),
      row("Samples", this.#bits),
      row("Level", this.#level, this.#goal, this.#unit),
      row("Span", this.#span),
      row("File name", this.#stem, this.#type),
    );
    this.#level.addEventListener("change", () => {
      const goal = this.#level.value === "peak" ? GOALS.peak : GOALS.loudness;
      this.#goal.value = goal.usual;
      this.#unit.textContent = goal.unit;
    });
    for (const select of [this.#format, this.#order, this.#type, this.#level]) {
      select.addEventListener("change", () => this.#fit());
    }
  }

  get settings(): ExportSettings {
    const goal = (level: string): number | null => (this.#level.value === level ? this.#goal.valueAsNumber : null);
    const loop = this.#span.value === "loop" ? this.#loop : null;
    const [stem, type] = [this.#stem.value.trim(), this.#type.value];
    return {
      name: stem.toLowerCase().endsWith(type) ? stem : stem + type,
      format: this.#format.value,
      order: Number(this.#order.value),
      layout: (this.#format.value === "speakers" && this.#layout.value) || null,
      bits: Number(this.#bits.value),
      normalize: goal("peak"),
      loudness: goal("loudness"),
      from: loop?.from ?? 0,
      to: loop?.to ?? null,
    };
  }

  /** Starts from the score's own output, whenever that has changed. */
  offer(outputs: Outputs, loop: Loop | null): void {
    this.#loop = loop;
    const looped: Options = loop ? [["loop", `The loop, ${clock(loop.from)} to ${clock(loop.to)}`]] : [];
    fill(this.#span, [["", "The whole piece"], ...looped]);
    if (JSON.stringify(outputs) === this.#offered) return;
    this.#offered = JSON.stringify(outputs);
    const own: Options = outputs.ownLayout === null ? [] : [["", `${outputs.ownLayout} (the score's)`]];
    fill(this.#layout, [...own, ...outputs.layouts.map((name): Options[0] => [name, name])], "");
    fill(this.#format, FORMATS, outputs.format);
    this.#stem.value = outputs.stem;
    this.#fit(`${outputs.order}`, `${outputs.bits}`, "");
  }

  #fit(order = this.#order.value, bits = this.#bits.value, type = this.#type.value): void {
    const format = this.#format.value;
    const isField = format === "ambix" || format === "fuma";
    const orders = Array.from({ length: format === "fuma" ? 3 : 7 }, (_, i): Options[0] => [
      `${i + 1}`,
      isField ? `${i + 1} (${(i + 2) ** 2} channels)` : `${i + 1}`,
    ]);
    fill(this.#order, orders, order, 2);

    // FLAC holds up to 8 channels, and no floating point.
    const flac = isField && this.#order.value !== "1" ? [] : [".flac"];
    const types = format === "fuma" ? [".amb", ".wav", ...flac, ".w64"] : [".wav", ...flac, ".caf", ".w64"];
    fill(
      this.#type,
      types.map((name) => [name, name]),
      type,
    );
    fill(this.#bits, this.#type.value === ".flac" ? BITS.slice(0, 2) : BITS, bits, 1);
    this.#layoutRow.hidden = format !== "speakers";
    this.#goal.hidden = this.#goal.disabled = this.#unit.hidden = this.#level.value === "";
  }
}

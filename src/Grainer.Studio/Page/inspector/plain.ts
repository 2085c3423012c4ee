import { el, say } from "../core/dom.js";
import { Entry, Fader, mark } from "../core/inputs.js";
import type { Field, Slider } from "../protocol/editing.js";
import type { Context, Editor } from "./context.js";

/** A field for a key's text, which is written as it is typed. */
export function textEditor({ outlines }: Context): Editor {
  let shown: Field;
  const entry = new Entry((text) =>
    text ? outlines.change({ op: shown.kind === "word" ? "word" : "yaml", path: shown.path, text }) : undefined,
  );
  return {
    element: entry.element,
    show(field, name) {
      shown = field;
      mark(entry.element, "aria-label", name);
      entry.show(wordOf(field));
    },
  };
}

export function wordEditor({ outlines }: Context): Editor {
  let shown: Field;
  const menu = el("select");
  menu.addEventListener("change", () => outlines.change({ op: "word", path: shown.path, text: menu.value }));
  return {
    element: menu,
    show(field, name) {
      shown = field;
      const word = wordOf(field);
      const words = field.choices.includes(word) ? field.choices : [word, ...field.choices];
      if (words.length !== menu.length || words.some((one, i) => one !== menu.options[i]?.value)) {
        menu.replaceChildren(...words.map((one) => el("option", { value: one }, one)));
      }
      mark(menu, "aria-label", name);
      if (menu.value !== word) menu.value = word;
    },
  };
}

export function numberEditor(context: Context): Editor {
  const { fader, typed, show } = number(context);
  return {
    element: el("div", { class: "number" }, fader, typed),
    show: (field, name) => show(field, name, field.slider),
  };
}

/** Two handles on one track. They may cross, since a mapping may run downwards. */
export function rangeEditor(context: Context): Editor {
  const ends = [number(context), number(context)];
  const track = el("div", { class: "track" }, ...ends.map((end) => end.fader));
  ends.forEach(({ fader }, i) => {
    fader.addEventListener("moved", () =>
      track.style.setProperty(`--end-${i}`, fader.style.getPropertyValue("--share")),
    );
  });
  return {
    element: el("div", { class: "range" }, track, ...ends.map((end) => end.typed)),
    show(field, name) {
      const scale = commonScale(field.parts);
      field.parts.forEach((part, i) => {
        ends[i]?.show(part, `${name} ${i === 0 ? "first" : "second"} end`, scale);
      });
    },
  };
}

/** The name of a form, or nothing, for a field whose keys have rows of their own. */
export function summaryEditor(): Editor {
  const element = el("span", { class: "summary faint" });
  return { element, show: (field) => say(element, field.form ?? "") };
}

/** One scale that holds several numbers. */
export function commonScale(fields: Field[]): Slider | null {
  const scales = fields.flatMap((field) => field.slider ?? []);
  if (!scales[0]) return null;
  const min = Math.min(...scales.map((scale) => scale.min));
  const max = Math.max(...scales.map((scale) => scale.max));
  return { ...scales[0], min, max, isLog: min > 0 && scales.every((scale) => scale.isLog) };
}

function number(context: Context) {
  let shown: Field;
  const fader = new Fader(context.outlines, (number) => [{ op: "number", path: shown.path, number }]);
  const text = textEditor(context);
  const unit = el("span", { class: "faint", "aria-hidden": "true" });
  return {
    fader: fader.element,
    typed: el("label", { class: "typed" }, text.element, unit),
    show(field: Field, name: string, scale: Slider | null): void {
      shown = field;
      const symbol = Number.isNaN(Number(field.text)) ? "" : (scale?.unit ?? "");
      say(unit, symbol);
      text.show(field, `${name}, typed`, field);
      mark(fader.element, "aria-label", name);
      if (scale) fader.show(field.number ?? 0, scale, `${field.text} ${symbol}`.trim());
    },
  };
}

/** A word without the quotes that the text may need. */
export function wordOf({ kind, text }: Field): string {
  if (kind !== "word") return text;
  if (/^'.*'$/.test(text)) return text.slice(1, -1).replaceAll("''", "'");
  return /^".*"$/.test(text) ? text.slice(1, -1).replace(/\\(["\\])/g, "$1") : text;
}

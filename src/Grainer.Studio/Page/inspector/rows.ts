import { button, el, icon, say } from "../core/dom.js";
import { arrange, mark } from "../core/inputs.js";
import type { Change, Field } from "../protocol/editing.js";
import type { Context, Editor } from "./context.js";
import { type Option, pick } from "./picker.js";
import { EDITORS, type Shape, shapeOf } from "./shapes.js";

const MOST_ROWS = 100;
/** A longer list starts folded. */
const MOST_OPEN_ITEMS = 3;
const LINK = "M7 9l2-2M6.5 5.5l1-1a2.8 2.8 0 014 4l-1 1M9.5 10.5l-1 1a2.8 2.8 0 01-4-4l1-1";

/** A row for each of some fields. A row lasts for as long as its key is written. */
export class Rows {
  readonly element = el("div", { class: "rows" });
  readonly #more = el("p", { class: "faint" });
  readonly #context: Context;
  #rows = new Map<string, Row>();

  constructor(context: Context) {
    this.#context = context;
  }

  show(fields: Field[], prefix = "", isInValue = false): void {
    const rows = new Map<string, Row>();
    for (const field of fields.slice(0, MOST_ROWS)) {
      const key = String(field.path.at(-1));
      const row = rows.get(key) ?? this.#rows.get(key) ?? new Row(this.#context);
      rows.set(key, row);
      row.show(field, prefix, isInValue);
    }
    const elements = [...rows.values()].map((row) => row.element);
    const focused = [...this.#rows.values()].findIndex((row) => row.element.contains(document.activeElement));
    this.#rows = rows;
    say(this.#more, `${fields.length - MOST_ROWS} more are in the text.`);
    arrange(this.element, fields.length > MOST_ROWS ? [...elements, this.#more] : elements);
    if (focused >= 0 && !this.element.contains(document.activeElement)) {
      const heir = elements[focused] ?? elements.at(-1) ?? this.element.parentElement;
      heir?.querySelector<HTMLElement>(".menu, .add")?.focus();
    }
  }

  /** The keys that could be added to a field whose rows these are. A new key takes the focus. */
  additions(field: Field, group?: string): Option[] {
    return field.absent.map(({ name, help, path }) => ({
      name,
      help,
      group,
      act: async () => {
        await this.#context.outlines.change({ op: "add", path });
        this.#rows.get(name)?.element.querySelector<HTMLElement>(".editor :is(input, select), .menu")?.focus();
      },
    }));
  }
}

class Row {
  readonly element: HTMLElement;
  readonly #context: Context;
  readonly #name = el("span");
  readonly #label = el("div", { class: "name" }, this.#name);
  readonly #fold = button(icon("M6 4l4 4-4 4"), () => this.#toggle(), { class: "quiet fold" });
  readonly #shared = el("span", { class: "shared", role: "img" }, icon(LINK));
  readonly #tag = el("span", { class: "tag faint" });
  readonly #slot = el("div", { class: "editor" }, this.#tag);
  readonly #menu = button(icon("M8 3.5v.1M8 8v.1M8 12.5v.1"), () => this.#offer(), { class: "quiet menu" });
  readonly #rows: Rows;
  #editor: { shape: Shape["editor"]; view: Editor } | null = null;
  #latest!: [field: Field, prefix: string, isInValue: boolean];
  #isOpen: boolean | null = null;
  #isText = false;

  constructor(context: Context) {
    this.#context = context;
    this.#rows = new Rows(context);
    this.#label.append(this.#shared);
    this.#menu.setAttribute("aria-haspopup", "dialog");
    const line = el("div", { class: "line" }, this.#fold, this.#label, this.#slot, this.#menu);
    this.element = el("div", { class: "row" }, line, this.#rows.element);
  }

  show(field: Field, prefix: string, isInValue: boolean): void {
    this.#latest = [field, prefix, isInValue];
    const last = field.path.at(-1);
    const own = typeof last === "number" ? String(last + 1) : field.name;
    const name = `${prefix} ${own}`.trim();
    const { editor, edited, tag, rest }: Shape = this.#isText
      ? { editor: "text", edited: field, tag: "", rest: [] }
      : shapeOf(field, isInValue);
    const anchor = field.anchor ?? edited.anchor;
    say(this.#name, own);
    say(this.#tag, tag);
    mark(this.#label, "title", field.help ? `${own}: ${field.help}` : own);
    mark(this.#menu, "aria-label", `Change ${name}`);
    mark(this.#menu, "title", field.kind === "value" ? "Switch its form, add to it or remove it" : "More");
    this.#shared.hidden = anchor === null;
    for (const attribute of ["title", "aria-label"]) mark(this.#shared, attribute, `Shared through &${anchor}`);
    this.#use(editor).show(edited, name, field);

    if (rest.length > 0) this.#isOpen ??= field.kind !== "list" || rest.length <= MOST_OPEN_ITEMS;
    this.#fold.hidden = rest.length === 0;
    mark(this.#fold, "aria-label", `Parts of ${name}`);
    mark(this.#fold, "aria-expanded", String(this.#isOpen === true));
    this.#rows.show(this.#isOpen ? rest : [], name, field.form !== null);
  }

  #use(shape: Shape["editor"]): Editor {
    if (this.#editor?.shape !== shape) {
      if (this.#slot.contains(document.activeElement)) this.#menu.focus();
      this.#editor = { shape, view: EDITORS[shape](this.#context) };
      this.#slot.replaceChildren(this.#tag, this.#editor.view.element);
    }
    return this.#editor.view;
  }

  #toggle(isOpen = !this.#isOpen): void {
    this.#isOpen = isOpen;
    this.show(...this.#latest);
  }

  #retype(): void {
    this.#isText = !this.#isText;
    this.show(...this.#latest);
    this.#slot.querySelector("input")?.focus();
  }

  #offer(): void {
    const [field] = this.#latest;
    const { path, span } = field;
    const { outlines } = this.#context;
    const making = (change: Change) => () => outlines.change(change);
    const options: Option[] = [];
    if (span) options.push({ name: "Show in the text", act: () => outlines.studio.score.editor.value?.reveal(span) });
    if (this.#isText || this.#editor?.shape !== "text") {
      options.push({ name: this.#isText ? "Stop typing it" : "Type it as text", act: () => this.#retype() });
    }
    if (!field.isRequired) options.push({ name: "Remove", act: making({ op: "remove", path }) });
    const list = field.kind === "list" ? field : shapeOf(field, false).edited;
    if (list.kind === "list" && shapeOf(field, this.#latest[2]).editor !== "range") {
      options.push({ name: "Add an item", act: making({ op: "add", path: [...list.path, list.parts.length] }) });
    }
    for (const text of field.kind === "value" ? field.choices : []) {
      const isCurrent = text === field.form;
      options.push({
        name: text,
        group: "Form",
        isCurrent,
        act: isCurrent ? () => {} : making({ op: "form", path, text }),
      });
    }
    for (const option of this.#rows.additions(field, "Add a key")) {
      const act = (): void => {
        this.#toggle(true);
        option.act();
      };
      options.push({ ...option, act });
    }
    pick(this.#menu, `Change ${field.name}`, options);
  }
}

import { partOf } from "../core/outlines.js";
import type { Field } from "../protocol/editing.js";
import type { Context, Editor } from "./context.js";
import { Graph, sketchEditor } from "./graph.js";
import { numberEditor, rangeEditor, summaryEditor, textEditor, wordEditor } from "./plain.js";

export const EDITORS = {
  number: numberEditor,
  range: rangeEditor,
  line: (context) => new Graph(context, false),
  points: (context) => new Graph(context, true),
  sketch: sketchEditor,
  word: wordEditor,
  text: textEditor,
  summary: summaryEditor,
} satisfies Record<string, (context: Context) => Editor>;

/** How a field is shown: an editor for it or for its leading key, and rows for the rest. */
export interface Shape {
  editor: keyof typeof EDITORS;
  edited: Field;
  /** The form's name, where the editor does not show it. */
  tag: string;
  rest: Field[];
}

/** More points than this would lie on top of each other. */
const MOST_POINTS = 64;
/** The lists of a value whose two numbers are the ends of a span. */
const SPANS = ["range", "drift", "from", "to"];

export function shapeOf(field: Field, isInValue: boolean): Shape {
  const lead = partOf(field, field.form === "number" ? "value" : field.form);
  const inline = lead && editorOf(lead, true);
  if (lead && inline && inline !== "summary" && inline !== "sketch" && !(lead.form && lead.parts.length > 0)) {
    if (field.sketch.length === 0 || inline === "line" || inline === "points") {
      const isPlain = ["number", "value", "range", "line", "points"].includes(field.form ?? "");
      const rest = field.parts.filter((part) => part !== lead);
      return { editor: inline, edited: lead, tag: isPlain ? "" : (field.form ?? ""), rest };
    }
  }
  const editor = lead && field.sketch.length === 0 ? "summary" : editorOf(field, isInValue);
  const isWhole = editor === "range" || editor === "line" || editor === "points";
  return { editor, edited: field, tag: "", rest: isWhole ? [] : field.parts };
}

function editorOf(field: Field, isInValue: boolean): Shape["editor"] {
  const { kind, parts } = field;
  const name = field.name.toLowerCase();
  if (isNumber(field)) return "number";
  if (kind === "word") return field.choices.length > 0 ? "word" : "text";
  if (kind === "list" && isInValue && parts.length > 0 && parts.length <= MOST_POINTS) {
    if (SPANS.includes(name) && parts.length === 2 && parts.every(isNumber)) return "range";
    if (name === "line" && parts.every(isNumber)) return "line";
    if (name === "points" && parts.every(isPair)) return "points";
  }
  if (field.sketch.length > 0) return "sketch";
  return kind === "section" || parts.some((part) => kind !== "list" || part.parts.length > 0) ? "summary" : "text";
}

function isNumber({ number, slider, parts }: Field): boolean {
  return number !== null && slider !== null && parts.length === 0;
}

function isPair({ parts }: Field): boolean {
  return parts.length >= 2 && parts.every((part) => part.number !== null);
}

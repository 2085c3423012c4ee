import type { Span } from "./tab.js";

/** The way to something in the score, by keys and by indices from 0, such as ["streams", 2, "pitch", "range", 0]. */
export type Path = (string | number)[];

/** What a gesture means. Numbers are in the key's plain unit, and the text keeps the unit that it was written in. */
export type Change =
  /** Writes a number, and adds its key if that is left out. A control written as a map has its `value` set. */
  | { op: "number"; path: Path; number: number }
  /** Moves a written number by so many steps, each round in the way that it is written. */
  | { op: "nudge"; path: Path; number: number }
  /** Writes a word or a name, in quotes if it needs them. */
  | { op: "word"; path: Path; text: string }
  /** Writes a line of YAML as it stands. */
  | { op: "yaml"; path: Path; text: string }
  /** Adds a key with a sensible value or, at an index of a list, an item: `text` as YAML, or else a sensible one. */
  | { op: "add"; path: Path; text?: string }
  | { op: "remove"; path: Path }
  /** Rewrites a value in another of its `forms`, around the numbers that it has. */
  | { op: "form"; path: Path; text: string }
  /** Adds a number to a value of any form, or to its default. */
  | { op: "shift"; path: Path; number: number }
  /** Multiplies a value of any form, or its default. */
  | { op: "scale"; path: Path; number: number };

export interface Edited {
  text: string;
  /** The anchors through which the changes reach other keys too, and how many keys share each. */
  shared: { anchor: string; keys: number }[];
}

/** The range that a hand wants, widened to hold what is written. It lies within what the key allows. */
export interface Slider {
  min: number;
  max: number;
  isLog: boolean;
  isWhole: boolean;
  /** The plain unit's symbol, such as "s", "Hz" or "°", or "". */
  unit: string;
}

/** A key, or an item of a list, as it is written. */
export interface Field {
  path: Path;
  name: string;
  help: string;
  /** A value is a number that may take other forms. Of "other", only the text is known. */
  kind: "number" | "value" | "word" | "section" | "list" | "other";
  /** Its text on one line or, if it is left out, that of its default. */
  text: string;
  /** Null if it is left out. */
  span: Span | null;
  isRequired: boolean;
  /** The anchor through which it is shared with other keys. */
  anchor: string | null;
  /** If it is a single number, that number in the plain unit. */
  number: number | null;
  slider: Slider | null;
  /** A value's form: "number", or its leading key, such as "range", "line", "points", "curve" or "follow". */
  form: string | null;
  /** The forms of a value, or the words that it can be, such as the names of the score's sources. */
  choices: string[];
  /** A line, points or a curve at even steps over its stream, or its piece. Otherwise empty. */
  sketch: number[];
  /** A section's or a value's written keys, or a list's items. */
  parts: Field[];
  /** The keys that could be added to it, with their defaults. */
  absent: Field[];
}

/** What could stand in the place of the word at the cursor. */
export interface Completion {
  span: Span;
  suggestions: Suggestion[];
}

export interface Suggestion {
  label: string;
  kind: "key" | "form" | "word";
  /** With $1 and $2 where the composer goes on. */
  snippet: string;
  help: string;
  default: string;
  /** Whether a word or a name comes next, which is then offered at once. */
  leadsOn: boolean;
}

/** A word and its place. Only a key has help, a default and a range, and any of them may be "". */
export interface Explanation {
  path: Path;
  span: Span;
  help: string;
  default: string;
  /** Its bounds, or the words that it can be. */
  range: string;
}

interface Pointing {
  text: string;
  offset: number;
}

export interface EditingAsks {
  /** It serves broken text too. */
  complete: [Pointing, Completion | null];
  /** The word that is nearest on the line, in broken text too. */
  explain: [Pointing, Explanation | null];
  /** The number that is written around an offset. */
  numberAt: [Pointing, Field | null];
  /** Makes the changes one after another. It needs only that the text be YAML. */
  edit: [{ text: string; changes: Change[]; isHeardAtOnce?: boolean }, Edited];
  /** The field at a path, `depth` levels deep, even if it is left out. Null if the text is not YAML. */
  outline: [{ text: string; path: Path; depth: number }, Field | null];
}

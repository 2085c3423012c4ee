import type { Outlines } from "../core/outlines.js";
import type { Field } from "../protocol/editing.js";

/** What the rows of one subject share. */
export interface Context {
  outlines: Outlines;
  /** The seconds that a line spans: the stream's length, or the piece's. */
  seconds(): number;
}

/** The part of a row that shows and changes its field. It lasts for as long as the field keeps its shape. */
export interface Editor {
  element: HTMLElement;
  /** `name` is the row's accessible name, and `owner` the value whose leading key `field` is, or else `field`. */
  show(field: Field, name: string, owner: Field): void;
}

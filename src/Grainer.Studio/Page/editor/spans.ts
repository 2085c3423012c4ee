import type { Span } from "../protocol/tab.js";

export function rangeOf(model: monaco.editor.Model, span: Span): monaco.Range {
  const [start, end] = [model.getPositionAt(span.start), model.getPositionAt(span.end)];
  return {
    startLineNumber: start.lineNumber,
    startColumn: start.column,
    endLineNumber: end.lineNumber,
    endColumn: end.column,
  };
}

/** The one span of a text outside which another is the same, and what the other has there. */
export function difference(before: string, after: string): Span & { text: string } {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && before[head] === after[head]) head++;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  // Neither end may fall between the halves of a surrogate pair.
  if (/[\ud800-\udbff]/.test(before.charAt(head - 1))) head--;
  if (/[\udc00-\udfff]/.test(before.charAt(before.length - tail))) tail--;
  return { start: head, end: before.length - tail, text: after.slice(head, after.length - tail) };
}

/** A place in the text, as the server is asked about it. */
export function pointing(model: monaco.editor.Model, position: monaco.Position): { text: string; offset: number } {
  return { text: model.getValue(), offset: model.getOffsetAt(position) };
}

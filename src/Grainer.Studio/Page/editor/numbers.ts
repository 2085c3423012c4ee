import type { Gesture } from "../core/score.js";
import type { Studio } from "../core/studio.js";
import type { Field } from "../protocol/editing.js";
import { pointing, rangeOf } from "./spans.js";

const PIXELS_A_STEP = 4;

/** What may be a number or a note. The server says whether it is. */
const NUMERAL = /[-+−]?\.?\d[\d./:]*|\b[A-Ga-g][#♯b♭]?\d\b/g;

interface Grip {
  /** Tells one numeral of one text from all others. */
  id: string;
  field: Promise<Field | null>;
}

/** Lets a number be dragged sideways. A click, and a drag that starts up or down, stay the editor's. */
export function dragNumbers(
  body: HTMLElement,
  editor: monaco.editor.Editor,
  model: monaco.editor.Model,
  { server, score }: Studio,
): void {
  const underline = editor.createDecorationsCollection();
  let grip: Grip | null = null;

  function numeralAt({ clientX, clientY }: MouseEvent): monaco.Position | null {
    const target = editor.getTargetAtClientPoint(clientX, clientY);
    if (!target?.position || target.type !== monaco.editor.MouseTargetType.CONTENT_TEXT) return null;
    // The position is the nearest gap between characters, so the pointer is over the one on its own side.
    const { lineNumber, column } = target.position;
    const gap = body.getBoundingClientRect().left + (editor.getScrolledVisiblePosition(target.position)?.left ?? 0);
    const index = column - (clientX < gap ? 2 : 1);
    const numerals = [...model.getLineContent(lineNumber).matchAll(NUMERAL)];
    const found = numerals.find((one) => one.index <= index && index < one.index + one[0].length);
    return found ? { lineNumber, column: found.index + 1 } : null;
  }

  function hold(position: monaco.Position | null): Grip | null {
    const id = position && `${model.getVersionId()}:${position.lineNumber}:${position.column}`;
    if (id === (grip?.id ?? null)) return grip;
    underline.set([]);
    grip = null;
    if (id === null || position === null) return null;
    const field = server.ask("numberAt", pointing(model, position)).catch(() => null);
    field.then((found) => {
      if (!found?.span || grip?.id !== id) return;
      underline.set([{ range: rangeOf(model, found.span), options: { inlineClassName: "draggable", stickiness: 0 } }]);
    });
    grip = { id, field };
    return grip;
  }

  function drag(down: MouseEvent, { field }: Grip): void {
    const over = new AbortController();
    let gesture: Gesture | null = null;
    let isSideways = false;
    field.then((found) => found ?? over.abort());
    const move = (event: PointerEvent): void => {
      const [dx, dy] = [event.clientX - down.clientX, event.clientY - down.clientY];
      isSideways ||= Math.abs(dx) >= PIXELS_A_STEP && Math.abs(dx) > Math.abs(dy);
      if (!isSideways && Math.abs(dy) > 2 * PIXELS_A_STEP) {
        over.abort();
        return;
      }
      // Monaco would select.
      event.stopPropagation();
      if (!isSideways) return;
      body.classList.add("is-dragging");
      field.then((found) => {
        if (!found) return;
        gesture ??= score.gesture();
        gesture.move({ op: "nudge", path: found.path, number: Math.trunc(dx / PIXELS_A_STEP) });
      });
    };
    over.signal.addEventListener("abort", () => {
      body.classList.remove("is-dragging");
      field.then(() => gesture?.end());
    });
    const options = { capture: true, signal: over.signal };
    addEventListener("pointermove", move, options);
    for (const end of ["pointerup", "pointercancel"]) addEventListener(end, () => over.abort(), options);
  }

  body.addEventListener("pointermove", (event) => event.buttons === 0 && hold(numeralAt(event)));
  body.addEventListener("pointerleave", () => hold(null));
  // After Monaco has had the press: measuring may redraw the line, and Monaco ignores a press on what is gone.
  body.addEventListener("mousedown", (event) => {
    const isPlain = event.button === 0 && event.detail < 2 && !event.shiftKey && !event.altKey;
    const held = isPlain ? hold(numeralAt(event)) : null;
    if (held) drag(event, held);
  });
}

/** Lets Alt with an arrow step the number at the cursor. Elsewhere those keys keep their usual work. */
export function stepNumbers(editor: monaco.editor.Editor, model: monaco.editor.Model, { server, score }: Studio): void {
  const { KeyMod, KeyCode } = monaco;
  for (const [label, keys, steps, usual] of [
    ["Raise the number", KeyCode.UpArrow, 1, "moveLinesUpAction"],
    ["Lower the number", KeyCode.DownArrow, -1, "moveLinesDownAction"],
    ["Raise the number by ten steps", KeyMod.Shift | KeyCode.UpArrow, 10, "copyLinesUpAction"],
    ["Lower the number by ten steps", KeyMod.Shift | KeyCode.DownArrow, -10, "copyLinesDownAction"],
  ] as const) {
    editor.addAction({
      id: `grainer.step${steps}`,
      label,
      keybindings: [KeyMod.Alt | keys],
      async run() {
        const field = await server.ask("numberAt", pointing(model, editor.getPosition())).catch(() => null);
        if (field) await score.change({ op: "nudge", path: field.path, number: steps });
        else editor.trigger("keyboard", `editor.action.${usual}`, null);
      },
    });
  }
}

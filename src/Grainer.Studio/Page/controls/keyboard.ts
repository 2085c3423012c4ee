import { el, iconButton, say } from "../core/dom.js";
import { mark } from "../core/inputs.js";
import { clamp } from "../core/numbers.js";
import type { Notes } from "./notes.js";

const NAMES = ["C", "C♯", "D", "D♯", "E", "F", "F♯", "G", "G♯", "A", "A♯", "B"];
/** By their places, so that they lie like a piano's keys in any layout. */
const CODES = [..."AWSEDFTGYHUJKOLP"].map((letter) => `Key${letter}`);
const KEYS = 25;
const VELOCITY = 96;
const TIP = "Click a key, or play the row from A to L. Z and X change the octave.";

/** Two octaves for the pointer and, while they have the focus, for the computer's keys. */
export function keyboard(notes: Notes): HTMLElement {
  let lowest = 48;
  /** The note that each finger holds, by its pointer or its key's code. */
  const held = new Map<number | string, number>();
  const keys = Array.from({ length: KEYS }, (_, i) =>
    el("div", { role: "button", class: NAMES[i % 12]?.length === 1 ? "white" : "black" }),
  );
  const piano = el(
    "div",
    { class: "piano", role: "group", tabindex: 0, "aria-label": "Keyboard", title: TIP },
    ...keys,
  );

  function hold(finger: number | string, key: number | null): void {
    const before = held.get(finger) ?? null;
    if (key === before) return;
    held.delete(finger);
    if (before !== null) notes.play(before, 0);
    if (key === null) return;
    held.set(finger, key);
    notes.play(key, VELOCITY);
  }

  function under({ clientX, clientY }: PointerEvent): number | null {
    const index = keys.indexOf(document.elementFromPoint(clientX, clientY) as HTMLDivElement);
    return index < 0 ? null : lowest + index;
  }

  function shift(octaves: number): void {
    lowest = clamp(lowest + 12 * octaves, 0, 96);
    draw();
  }

  function draw(): void {
    keys.forEach((element, i) => {
      const name = `${NAMES[i % 12]}${Math.floor((lowest + i) / 12) - 1}`;
      say(element, i % 12 === 0 ? name : "");
      mark(element, "aria-label", name);
      mark(element, "aria-pressed", String(notes.sounding.value.has(lowest + i)));
    });
  }

  piano.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    piano.setPointerCapture(event.pointerId);
    hold(event.pointerId, under(event));
  });
  piano.addEventListener("pointermove", (event) => {
    if (piano.hasPointerCapture(event.pointerId)) hold(event.pointerId, under(event));
  });
  piano.addEventListener("lostpointercapture", (event) => hold(event.pointerId, null));
  piano.addEventListener("keydown", (event) => {
    if (event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
    const index = CODES.indexOf(event.code);
    if (index >= 0) hold(event.code, lowest + index);
    else if (event.code === "KeyZ" || event.code === "KeyX") shift(event.code === "KeyZ" ? -1 : 1);
    else return;
    event.preventDefault();
  });
  piano.addEventListener("keyup", (event) => hold(event.code, null));
  piano.addEventListener("blur", () => {
    for (const finger of [...held.keys()]) hold(finger, null);
  });
  notes.sounding.watch(draw);

  const down = iconButton("An octave down", "M10 4L6 8l4 4", () => shift(-1));
  const up = iconButton("An octave up", "M6 4l4 4-4 4", () => shift(1));
  return el("div", { class: "keyboard" }, down, piano, up);
}

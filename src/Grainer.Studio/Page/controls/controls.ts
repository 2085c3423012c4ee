import { button, el, iconButton, say } from "../core/dom.js";
import { arrange, mark, numberAt } from "../core/inputs.js";
import { notify } from "../core/notices.js";
import { Hand, type Outlines } from "../core/outlines.js";
import type { Change, Field } from "../protocol/editing.js";
import { type Binder, Control } from "./control.js";
import { keyboard } from "./keyboard.js";
import { Midi } from "./midi.js";
import { Notes } from "./notes.js";

const SUSTAIN = 64;
/** From here up, controller numbers are channel messages, such as "all notes off". */
const FIRST_MODE = 120;
/** The rest after which a fader's next move is a new step of the undo history. */
const REST_MS = 500;

export function startControls(host: HTMLElement, outlines: Outlines): void {
  const { score, playhead } = outlines.studio;
  let controls = new Map<string, Control>();
  let learner: Control | null = null;

  const notes = new Notes(outlines.studio);
  const turn = turner(outlines);
  const midi = new Midi({
    note: (key, velocity) => notes.play(key, velocity),
    unplugged: () => notes.releaseAll(),
    controller(number, value) {
      if (number === SUSTAIN) notes.pedal(value >= 64);
      if (number === FIRST_MODE || number === 123) notes.releaseAll();
      if (learner && number < FIRST_MODE) {
        learner.bind(number);
        learn(null);
      } else for (const control of controls.values()) if (control.controller === number) turn(control, value / 127);
    },
  });
  const binder: Binder = {
    typed: () => midi.open(),
    async learn(control) {
      learn(learner === control ? null : control);
      if (learner && !(await midi.open())) learn(null);
    },
  };

  const status = el("span", { class: "status faint", role: "status" });
  const connect = button("Use MIDI", () => midi.open(), { class: "quiet" });
  const add = iconButton("Add a control", "M8 3v10M3 8h10", () => {
    naming.hidden = false;
    naming.focus();
  });
  const naming = el("input", { type: "text", class: "naming", hidden: true, spellcheck: "false" });
  const list = el("div");
  const piano = keyboard(notes);
  const body = el("div", { class: "body" }, list, naming);
  mark(naming, "aria-label", "Name of the new control");
  mark(naming, "placeholder", "Name the control, then press Enter");
  host.append(el("div", { class: "head" }, el("h2", {}, "Controls"), status, connect, add), body, piano);

  function learn(control: Control | null): void {
    if (learner) learner.isLearning = false;
    learner = control;
    if (learner) learner.isLearning = true;
    drawHead();
  }

  function drawHead(): void {
    const devices = midi.devices.value;
    const hasNotes = score.piece.value?.awaitsNotes === true;
    const isIdle = controls.size === 0 && !hasNotes;
    let text = devices === null ? "" : devices.join(", ") || "No MIDI device";
    if (hasNotes && !learner && !playhead.isPlaying.value) text = "Press Play first";
    if (learner && devices?.length) text = "Move a fader or a knob";
    say(status, isIdle ? "None yet" : text);
    connect.hidden = isIdle || devices !== null;
    piano.hidden = !hasNotes;
    add.disabled = score.text.value === null;
  }

  function show(fields: Field[]): void {
    const known = controls;
    controls = new Map(fields.map((one) => [one.name, known.get(one.name) ?? new Control(one, outlines, binder)]));
    for (const field of fields) controls.get(field.name)?.show(field);
    const elements = [...controls.values()].map((control) => control.element);
    arrange(list, elements);
    learn(learner && controls.has(learner.field.name) ? learner : null);
  }

  naming.addEventListener("blur", () => {
    naming.hidden = true;
    naming.value = "";
  });
  naming.addEventListener("keydown", async (event) => {
    const name = naming.value.trim();
    if (event.key === "Escape") add.focus();
    if (event.key !== "Enter" || name === "") return;
    event.preventDefault();
    if (controls.has(name)) return notify(`There is already a control named ${name}.`, "warning");
    add.focus();
    await outlines.change({ op: "add", path: ["controls", name], text: "0.5" });
    controls.get(name)?.focus();
  });
  host.addEventListener("keydown", (event) => event.key === "Escape" && learn(null));

  outlines.watch(async (outline) => {
    const field = await outline(["controls"], 3);
    list.inert = field === null;
    if (field) show(field.parts);
  });
  for (const signal of [midi.devices, score.piece, playhead.isPlaying]) signal.watch(drawHead);
}

/** Moves controls to shares of their faders. Faders that move together are one gesture, as two would undo each other. */
function turner(outlines: Outlines): (control: Control, share: number) => void {
  const hand = new Hand(outlines, () => {});
  const moved = new Map<Control, Change>();
  let timer = 0;
  return (control, share) => {
    if (!control.isNumber) {
      notify(`The control ${control.field.name} is not a single number. Move its slider to make it one.`);
      return;
    }
    moved.set(control, control.setting(numberAt(share, control.scale)));
    hand.move(...moved.values());
    clearTimeout(timer);
    timer = setTimeout(() => {
      moved.clear();
      hand.lift();
    }, REST_MS);
  };
}

import { button, el, icon, iconButton, say } from "../core/dom.js";
import { mark } from "../core/inputs.js";
import { clock } from "../core/numbers.js";
import { type Outlines, partOf } from "../core/outlines.js";
import { streamColour } from "../core/theme.js";
import type { Change, Field } from "../protocol/editing.js";
import { pick } from "./picker.js";

export interface StreamBar {
  element: HTMLElement;
  /** Takes the selected stream's field, or null if there is none. */
  show(field: Field | null): void;
  add(): Promise<void>;
}

/** Chooses a stream, mutes and solos it, and adds, duplicates and removes streams. */
export function streamBar(outlines: Outlines): StreamBar {
  const { score, selected, playhead } = outlines.studio;
  const streams = () => score.piece.value?.streams ?? [];
  let shown: Field | null = null;

  const name = el("span");
  const count = el("small", { class: "faint" });
  const chooser = button([name, count, icon("M4 6l4 4 4-4")], choose, { class: "which", "aria-haspopup": "dialog" });
  const toggles = (["muted", "soloed"] as const).map((set) => {
    const verb = set === "muted" ? "Mute" : "Solo";
    const toggle = button(verb.charAt(0), () => playhead.toggle(set, streams()[selected.value]?.name ?? ""), {
      class: "quiet square",
      "aria-label": `${verb} this stream`,
      title: `${verb}, for listening only`,
    });
    return { set, toggle };
  });
  const element = el(
    "div",
    { class: "streams" },
    chooser,
    ...toggles.map(({ toggle }) => toggle),
    iconButton("Add a stream", "M8 3v10M3 8h10", add),
    iconButton("Duplicate this stream", "M6 6h7v7H6zM3 10V3h7", duplicate),
    iconButton("Remove this stream", "M3 4.5h10M6.5 4.5V3h3v1.5M4.5 4.5l.5 8.5h6l.5-8.5", () => {
      if (shown) outlines.change({ op: "remove", path: shown.path });
    }),
  );

  function choose(): void {
    const options = streams().map((stream, i) => ({
      name: stream.name,
      help: `${clock(stream.start)} – ${clock(stream.start + stream.length)}`,
      colour: streamColour(i),
      isCurrent: i === selected.value,
      act: () => {
        selected.value = i;
      },
    }));
    pick(chooser, "Streams", options);
  }

  async function insert(index: number, ...changes: Change[]): Promise<void> {
    const before = score.text.value;
    await score.change(...changes);
    if (score.text.value !== before) selected.value = index;
  }

  function add(): Promise<void> {
    const index = Math.max(streams().length, shown ? selected.value + 1 : 0);
    return insert(index, { op: "add", path: ["streams", index] });
  }

  /** The copy goes last, because a stream with no name is named, and so seeded, by its place. */
  function duplicate(): void {
    if (!shown) return;
    const index = Math.max(streams().length, selected.value + 1);
    const changes: Change[] = [{ op: "add", path: ["streams", index], text: shown.text }];
    if (partOf(shown, "name")) {
      const stem = (streams()[selected.value]?.name ?? "stream").replace(/-\d+$/, "");
      let number = 2;
      while (streams().some((stream) => stream.name === `${stem}-${number}`)) number++;
      changes.push({ op: "word", path: ["streams", index, "name"], text: `${stem}-${number}` });
    }
    insert(index, ...changes);
  }

  function draw(): void {
    const stream = streams()[selected.value];
    const title = stream?.name ?? `stream-${selected.value + 1}`;
    say(name, title);
    mark(count, "data-count", streams().length > 1 ? `${selected.value + 1}/${streams().length}` : "");
    mark(chooser, "aria-label", `Stream: ${title}`);
    for (const { set, toggle } of toggles) {
      mark(toggle, "aria-pressed", String(playhead[set].value.has(title)));
      toggle.disabled = !stream;
    }
  }

  for (const signal of [score.piece, selected, playhead.muted, playhead.soloed]) signal.watch(draw);
  return {
    element,
    add,
    show(field) {
      shown = field;
    },
  };
}

import { button, el, icon, say } from "../core/dom.js";
import { mark } from "../core/inputs.js";
import type { Outline, Outlines } from "../core/outlines.js";
import { streamColour } from "../core/theme.js";
import type { Field, Path } from "../protocol/editing.js";
import { pick } from "./picker.js";
import { Rows } from "./rows.js";
import { streamBar } from "./streams.js";

const SUBJECTS = ["stream", "room", "reverb", "piece"] as const;
type Subject = (typeof SUBJECTS)[number];

/** The top-level keys that have a page of their own. */
const APART = ["streams", "room", "reverb"];
const DEPTH = 10;
/** A top-level key with more characters than this, such as a long list of grains, is left to the editor. */
const LONGEST = 8000;

export function startInspector(host: HTMLElement, outlines: Outlines): void {
  const { score, selected } = outlines.studio;
  let subject: Subject = "stream";
  let shown: Field | null = null;

  const seconds = (): number =>
    (subject === "stream" ? score.piece.value?.streams[selected.value]?.length : score.piece.value?.length) ?? 0;
  let rows = new Rows({ outlines, seconds });
  const bar = streamBar(outlines);
  const tabs = SUBJECTS.map((one) =>
    button(one.charAt(0).toUpperCase() + one.slice(1), () => turnTo(one), { class: "quiet tab" }),
  );
  const addKey = button([icon("M8 3v10M3 8h10"), "Add a key"], offerKeys, { class: "quiet add" });
  const remove = button("", () => outlines.change({ op: "remove", path: path() }), { class: "quiet" });
  const keys = el("div", { class: "keys", hidden: true }, rows.element, el("div", { class: "foot" }, addKey, remove));
  const absence = el("p", { class: "faint" }, "Open a score to shape it here.");
  const create = button("", begin, { hidden: true });
  const empty = el("div", { class: "empty" }, absence, create);
  const broken = el("p", { class: "broken", hidden: true }, "These keys wait until the text is YAML again.");
  const body = el("div", { class: "body" }, keys, empty);
  bar.element.hidden = true;
  host.append(el("div", { class: "head" }, el("h2", {}, "Inspector"), ...tabs), bar.element, broken, body);

  function path(): Path {
    return subject === "stream" ? ["streams", selected.value] : subject === "piece" ? [] : [subject];
  }

  function turnTo(next: Subject): void {
    subject = next;
    tabs.forEach((tab, i) => {
      mark(tab, "aria-current", String(SUBJECTS[i] === subject));
    });
    outlines.refresh();
  }

  async function begin(): Promise<void> {
    await (subject === "stream" ? bar.add() : score.change({ op: "add", path: path() }));
    await outlines.refresh();
    addKey.focus();
  }

  function offerKeys(): void {
    if (shown) pick(addKey, "Keys to add", rows.additions(shown));
  }

  function show(field: Field): void {
    const isThere = field.span !== null || subject === "piece";
    if (String(field.path) !== String(shown?.path)) {
      // Half-typed text belongs to the subject that it was typed for.
      const old = rows.element;
      rows = new Rows({ outlines, seconds });
      old.replaceWith(rows.element);
      body.scrollTop = 0;
    }
    shown = field;
    host.style.setProperty("--tint", `var(--${subject === "stream" ? streamColour(selected.value) : "accent"})`);
    bar.show(subject === "stream" && isThere ? field : null);
    bar.element.hidden = subject !== "stream" || !isThere;
    keys.hidden = !isThere;
    empty.hidden = create.hidden = isThere;
    addKey.hidden = field.absent.length === 0;
    remove.hidden = subject === "stream" || subject === "piece";
    say(remove, `Remove the ${subject}`);
    say(absence, `This piece has no ${subject}.`);
    say(create, `Add a ${subject}`);
    rows.show(field.parts);
  }

  outlines.watch(async (outline) => {
    const asked = path();
    const field = await (subject === "piece" ? topLevel(outline) : outline(asked, DEPTH));
    if (String(asked) !== String(path())) return;
    broken.hidden = field !== null;
    body.inert = bar.element.inert = field === null;
    if (field) show(field);
  });
  selected.watch(() => turnTo("stream"));
  // The drawn lines span a length that only a good reading gives.
  let spanned = 0;
  score.piece.watch(() => {
    if (seconds() !== spanned) outlines.refresh();
    spanned = seconds();
  });
}

/** The piece's own keys, each asked for by itself so that the streams are not outlined with them. */
async function topLevel(outline: Outline): Promise<Field | null> {
  const top = await outline([], 1);
  if (!top) return null;
  const isOwn = (field: Field): boolean => !APART.includes(field.name.toLowerCase());
  const parts: Field[] = [];
  for (const part of top.parts.filter(isOwn)) {
    const isLong = part.span !== null && part.span.end - part.span.start > LONGEST;
    if (isLong) parts.push({ ...part, kind: "section", form: "too long to show here", absent: [] });
    else if (part.kind === "number" || part.kind === "word") parts.push(part);
    else parts.push((await outline(part.path, DEPTH)) ?? part);
  }
  return { ...top, parts, absent: top.absent.filter(isOwn) };
}

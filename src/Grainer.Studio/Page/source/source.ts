import { Feed } from "../canvas/feed.js";
import { refresher } from "../canvas/refresh.js";
import { button, el, say } from "../core/dom.js";
import type { Studio } from "../core/studio.js";
import { streamColour } from "../core/theme.js";
import type { Reads } from "../protocol/views.js";
import { DESCRIPTORS } from "./axes.js";
import { Reader } from "./reader.js";
import { Scatter } from "./scatter.js";
import { Waveform } from "./waveform.js";

const CROWD = 2000;

function offer(select: HTMLSelectElement, names: string[]): void {
  if ([...select.options].map(({ value }) => value).join("\n") === names.join("\n")) return;
  select.replaceChildren(...names.map((name) => el("option", { value: name }, name)));
}

/** The source of the selected stream, as a waveform or as dots. */
export function startSource(host: HTMLElement, studio: Studio): void {
  const { server, score, playhead, selected } = studio;
  const feed = Feed.of(studio);
  const sounding = () =>
    playhead.isSilenced(score.piece.value?.streams[selected.value]?.name ?? "") ? null : feed.sounding;
  const [reader, scatter] = [new Reader(studio, sounding), new Scatter(studio, sounding)];
  const hint = el("p", { class: "hint" }, "Add a stream, and the sound that it reads appears here.");
  const empty = el("div", { class: "body stage" }, hint);
  const only = el("span", { class: "faint only" });
  const choice = el("select", { "aria-label": "Source shown", hidden: true });
  const across = el("select", { "aria-label": "Descriptor across", title: "Across" });
  const up = el("select", { "aria-label": "Descriptor upwards", title: "Upwards" });
  const dots = button(
    "Dots",
    () => {
      isDots = !isDots;
      refresh();
    },
    { class: "quiet", title: "Show the sound by two descriptors, and drag to match" },
  );
  let isDots = false;
  let shownStream = -1;
  let waveform: Waveform | null = null;
  let loadedDots = "";

  const showPart = (part: HTMLElement) => {
    for (const one of [reader.element, scatter.element, empty]) one.hidden = one !== part;
  };
  const showWave = async (reads: Reads) => {
    const sound = reads.sources[choice.selectedIndex];
    if (!sound) return;
    if (JSON.stringify(sound) !== JSON.stringify(waveform?.sound)) {
      const wave = await server.ask("wave", { source: sound.name });
      if (!wave) return;
      waveform = new Waveform(sound, wave);
    }
    if (waveform) reader.show(reads, waveform);
    showPart(reader.element);
  };
  const showDots = async (reads: Reads) => {
    const sounds = reads.sources.filter(({ name }) => name !== reads.like || reads.sources.length === 1);
    const [x = "brightness", y = "loudness"] = [DESCRIPTORS[across.selectedIndex], DESCRIPTORS[up.selectedIndex]];
    const key = JSON.stringify([sounds, x, y]);
    if (key !== loadedDots) {
      say(hint, "Analysing the sound…");
      if (scatter.element.hidden) showPart(empty);
      const answer = await server.ask("dots", { sources: sounds.map(({ name }) => name), across: x, up: y });
      if (!answer) return;
      scatter.load(answer, x, y);
      scatter.element.dataset.note = answer.isSample ? "An even sample" : "";
      loadedDots = key;
    }
    scatter.show(reads);
    showPart(scatter.element);
  };
  const refresh = refresher(server, 60, async () => {
    const reads = score.piece.value && (await server.ask("reads", { stream: selected.value }));
    const matched = DESCRIPTORS.filter((name) => reads?.match?.[name]);
    if (reads && reads.stream !== shownStream) {
      // A stream that matches is first shown by what it matches.
      const [x = "brightness", y = "loudness"] = new Set([...matched, ...DESCRIPTORS]);
      [isDots, across.value, up.value, shownStream] = [matched.length > 0, x, y, reads.stream];
    }
    const names = reads?.sources.map(({ name }) => name) ?? [];
    dots.hidden = !reads || reads.sources.some(({ kind }) => kind === "live");
    isDots &&= !dots.hidden;
    dots.setAttribute("aria-pressed", String(isDots));
    offer(choice, names);
    say(only, names.length === 1 && !isDots ? (names[0] ?? "") : "");
    choice.hidden = isDots || names.length < 2;
    across.hidden = up.hidden = !isDots;
    host.style.setProperty("--tint", `var(--${streamColour(reads?.stream ?? -1)})`);
    if (reads) return isDots ? showDots(reads) : showWave(reads);
    say(hint, "Add a stream, and the sound that it reads appears here.");
    showPart(empty);
  });

  for (const [select, other] of [
    [across, up],
    [up, across],
  ] as const) {
    offer(select, DESCRIPTORS);
    select.addEventListener("change", () => {
      if (other.value === select.value) other.selectedIndex = select.selectedIndex === 0 ? 1 : 0;
      refresh();
    });
  }
  choice.addEventListener("change", refresh);
  showPart(empty);
  const head = el("div", { class: "head" }, el("h2", {}, "Source"), only, choice, across, up, dots);
  host.classList.add("source-view");
  host.append(head, reader.element, scatter.element, empty);
  for (const signal of [score.piece, selected]) signal.watch(refresh);
  let frame = 0;
  feed.onFrame(() => {
    // A crowd looks the same at a third of the frames, which leaves the time to the room.
    const rests = playhead.isPlaying.value && (feed.sounding?.count ?? 0) > CROWD && frame++ % 3 > 0;
    if (!rests) (isDots ? scatter : reader).marks.paint();
  });
}

import { button, el, icon, iconButton, say } from "../core/dom.js";
import { clock } from "../core/numbers.js";
import type { Studio } from "../core/studio.js";
import type { Listening, Setup } from "../protocol/playing.js";
import { meters } from "./meters.js";
import { Player } from "./player.js";

const PLAY = "M4.5 3v10l8.5-5z";
const STOP = "M4 4h8v8H4z";
const REWIND = "M4 3.5v9M12.5 3.5v9L6.5 8z";
const LOOP = "M2.5 8V7a2.5 2.5 0 0 1 2.5-2.5h8M11 2.5l2 2-2 2M13.5 8v1a2.5 2.5 0 0 1-2.5 2.5H3M5 13.5l-2-2 2-2";
const CLOCK_MS = 100;
const LISTENINGS: [Listening, string][] = [
  ["score", "As in the score"],
  ["binaural", "Headphones"],
  ["uhj", "UHJ"],
  ["stereo", "Stereo"],
];

/** Play and stop, the time, the loop, what to listen on, and the meters. */
export async function startTransport(host: HTMLElement, studio: Studio): Promise<void> {
  const { server, score, playhead } = studio;
  const setup = await server.ask("setup", {});
  const offered = LISTENINGS.filter(([word]) => word !== "score" || setup.device !== null);
  const player = new Player(studio, setup);

  const play = button("", () => toggle(), { class: "primary play", "aria-keyshortcuts": "Space" });
  const toggle = () => {
    if (!play.disabled) playhead.isPlaying.value = !playhead.isPlaying.value;
  };
  playhead.isPlaying.watch((isPlaying) =>
    play.replaceChildren(icon(isPlaying ? STOP : PLAY), isPlaying ? "Stop" : "Play"),
  );
  for (const signal of [score.piece, server.gone]) {
    signal.watch(() => {
      play.disabled = score.piece.value === null || server.gone.value !== null;
    });
  }
  addEventListener("keydown", (event) => {
    if (event.key !== " " || event.defaultPrevented || takesSpace(event.target)) return;
    event.preventDefault();
    if (!event.repeat) toggle();
  });

  const listening = el("select", { "aria-label": "Listen on", title: setup.device ?? "What you listen on" });
  listening.append(...offered.map(([value, name]) => el("option", { value }, name)));
  listening.value = player.listening.value;
  listening.addEventListener("change", () => {
    player.listening.value = offered[listening.selectedIndex]?.[0] ?? "binaural";
  });

  playhead.seek(setup.from);
  const rewind = iconButton("Go to the start", REWIND, () => playhead.seek(playhead.loop.value?.from ?? 0));
  host.append(rewind, play, loopButton(studio, setup), time(studio), listening, meters(player.levels));
}

/** Space belongs to what is typed in, and to a button or a menu that the keyboard has reached. */
function takesSpace(target: EventTarget | null): boolean {
  const typed = ".monaco-editor, dialog, textarea, input:not([type=range])";
  return target instanceof Element && (target.closest(typed) !== null || target === reached);
}

let reached: Element | null = null;
addEventListener("focusin", ({ target }) => {
  reached = target instanceof Element && target.matches(":is(button, select, summary):focus-visible") ? target : null;
});

/** With no span chosen in the timeline it loops the whole piece, however long that becomes. */
function loopButton({ score, playhead }: Studio, setup: Setup): HTMLElement {
  let isWhole = setup.loops;
  let own = playhead.loop.value;
  const follow = () => {
    const to = score.piece.value?.length ?? 0;
    if (!isWhole || to === 0 || to === playhead.loop.value?.to) return;
    own = { from: setup.from < to ? setup.from : 0, to };
    playhead.loop.value = own;
  };
  const loop = iconButton("Loop", LOOP, () => {
    isWhole = playhead.loop.value === null;
    if (isWhole) follow();
    else playhead.loop.value = null;
  });
  playhead.loop.watch((span) => {
    isWhole &&= span === own;
    loop.setAttribute("aria-pressed", String(span !== null));
  });
  score.piece.watch(follow);
  return loop;
}

function time({ score, playhead }: Studio): HTMLElement {
  const now = el("b");
  const length = el("span", { class: "faint" });
  const show = () => say(now, clock(playhead.time));
  show();
  setInterval(show, CLOCK_MS);
  score.piece.watch((piece) => say(length, ` / ${clock(Math.ceil(piece?.length ?? 0), 0)}`));
  return el("span", { class: "time", role: "timer", "aria-label": "Time" }, now, length);
}

import { Feed } from "../canvas/feed.js";
import { within } from "../canvas/handle.js";
import { Layer } from "../canvas/layer.js";
import { Marks } from "../canvas/marks.js";
import { refresher } from "../canvas/refresh.js";
import { button, el, iconButton, say } from "../core/dom.js";
import { clamp, clock } from "../core/numbers.js";
import type { Studio } from "../core/studio.js";
import { byStream, drawBar, drawGrid } from "./lanes.js";
import { Row } from "./row.js";
import { Ruler } from "./ruler.js";
import { TimeWindow } from "./window.js";

const LOWEST_ROW = 28;
const HIGHEST_ROW = 64;
const ZOOM = 2;
/** Rows beyond those in sight whose grains are fetched too, ready for scrolling. */
const SPARE_ROWS = 3;

/** The timeline: a bar of grains for each stream, under a ruler. */
export function startTimeline(host: HTMLElement, studio: Studio): void {
  const { server, score, playhead, selected } = studio;
  const feed = Feed.of(studio);
  const view = new TimeWindow();
  const ruler = new Ruler(studio, view);
  const rows: Row[] = [];
  const singles = el("div", { class: "row", hidden: true }, el("div", { class: "label faint" }, "single grains"));
  const list = el("div", { class: "rows" }, singles);
  const lanes = el("div", { class: "lanes" });
  const cursor = el("div", { class: "cursor" });
  const hint = el("p", { class: "hint", hidden: true }, "Add a stream to the score, and its bar appears here.");
  const stage = el(
    "div",
    { class: "body stage" },
    lanes,
    list,
    ruler.element,
    el("div", { class: "over" }, cursor),
    hint,
  );
  const note = el("span", { class: "faint note" });
  const scroll = el("input", { type: "range", min: 0, max: 1000, "aria-label": "Scroll the timeline", hidden: true });
  let strips: Marks | null = null;
  let grains = new Map<number, number[]>();
  let [rowHeight, isHeld, wasInSight] = [LOWEST_ROW, false, true];

  const endOf = (index: number) => {
    const [stream, home] = [score.piece.value?.streams[index], feed.scene.value?.streams[index]];
    return home?.hasNotes ? home.end : (stream?.start ?? 0) + (stream?.length ?? 0);
  };
  const inSight = (spare: number): [number, number] => [
    Math.max(0, Math.floor(list.scrollTop / rowHeight) - spare),
    Math.floor((list.scrollTop + list.clientHeight) / rowHeight) + spare,
  ];
  const layer = new Layer(lanes, (pen, _, height) => {
    const piece = score.piece.value;
    drawGrid(pen, view, height, playhead.loop.value);
    const [first, last] = inSight(0);
    for (let row = first; piece && row <= Math.min(last, rows.length - (singles.hidden ? 1 : 0)); row++) {
      const stream = piece.streams[row];
      const bar = {
        stream: stream ? row : -1,
        start: stream?.start ?? 0,
        end: stream ? endOf(row) : piece.length,
        top: row * rowHeight - list.scrollTop + 2,
        height: rowHeight - 4,
        isSelected: row === selected.value,
        isSilent: stream ? stream.isMuted || playhead.isSilenced(stream.name) : playhead.soloed.value.size > 0,
      };
      drawBar(pen, view, bar, strips, grains.get(bar.stream) ?? []);
    }
  });
  const refresh = refresher(server, 250, async () => {
    if (!score.piece.value) return;
    const [first, lastStream] = inSight(SPARE_ROWS);
    const firstStream = lastStream >= rows.length && !singles.hidden ? -1 : first;
    const stretch = { from: Math.max(0, view.from - view.span / 4), to: view.to + view.span / 4 };
    const packed = await server.ask("strips", { ...stretch, isSounding: false, firstStream, lastStream, notes: [] });
    if (!packed) return;
    strips = new Marks(packed);
    grains = byStream(strips);
    say(note, strips.isSample ? "An even sample of the grains" : "");
    layer.invalidate();
  });
  const placeCursor = () => {
    cursor.style.translate = `${clamp(view.x(playhead.time), -20, view.width + 20).toFixed(1)}px`;
  };
  const moved = () => {
    list.style.setProperty("--from", String(view.from));
    list.style.setProperty("--second", `${1 / view.pixel}px`);
    scroll.hidden = !view.isZoomed;
    scroll.valueAsNumber = view.isZoomed ? (1000 * view.from) / view.slack : 0;
    placeCursor();
    ruler.layer.invalidate();
    layer.invalidate();
    refresh();
  };
  const fit = () => {
    const count = rows.length + (singles.hidden ? 0 : 1);
    rowHeight = clamp(Math.floor(list.clientHeight / count), LOWEST_ROW, HIGHEST_ROW);
    list.style.setProperty("--row", `${rowHeight}px`);
    stage.style.setProperty("--gutter", `${list.offsetWidth - list.clientWidth}px`);
    view.width = lanes.clientWidth || 1;
    if (!isHeld) view.hold(score.piece.value?.length || 10);
    moved();
  };
  const hold = (holds: boolean) => {
    isHeld = holds;
    if (!holds) fit();
  };
  const showRows = () => {
    const streams = score.piece.value?.streams ?? [];
    for (const row of rows.splice(streams.length)) row.element.remove();
    for (const [index, stream] of streams.entries()) {
      const row = rows[index] ?? new Row(index, studio, { view, hold });
      if (index === rows.length) singles.before(row.element);
      rows[index] = row;
      row.show(stream, endOf(index), studio, index === selected.value);
    }
    singles.hidden = !feed.scene.value?.hasSingles;
    hint.hidden = streams.length > 0 || !singles.hidden;
    layer.invalidate();
  };
  const zoom = (factor: number, about = clamp(playhead.time, view.from, view.to)) => {
    view.zoom(factor, about);
    moved();
  };
  const unloop = button(
    "",
    () => {
      playhead.loop.value = null;
    },
    { class: "quiet", title: "Stop looping this span" },
  );

  const tools = [
    iconButton("Zoom out of the timeline", "M3.5 8h9", () => zoom(1 / ZOOM)),
    iconButton("Zoom into the timeline", "M3.5 8h9M8 3.5v9", () => zoom(ZOOM)),
    iconButton("Show the whole piece", "M2 4v8M14 4v8M4.5 8h7M6 6L4 8l2 2M10 6l2 2-2 2", () => zoom(0)),
  ];
  host.classList.add("timeline-view");
  host.append(el("div", { class: "head" }, el("h2", {}, "Timeline"), note, unloop, scroll, ...tools), stage);

  scroll.addEventListener("input", () => {
    view.show((scroll.valueAsNumber / 1000) * view.slack, view.span);
    moved();
  });
  stage.addEventListener(
    "wheel",
    (event) => {
      const unit = event.deltaMode ? 30 : 1;
      const sideways = event.shiftKey
        ? event.deltaX || event.deltaY
        : Math.abs(event.deltaX) > Math.abs(event.deltaY)
          ? event.deltaX
          : 0;
      if (sideways) {
        view.show(view.from + sideways * unit * view.pixel, view.span);
        moved();
      } else if (event.ctrlKey || event.metaKey || event.target === ruler.element) {
        zoom(Math.exp(-event.deltaY * unit * 0.003), view.timeAt(within(lanes, event)[0]));
      } else return;
      event.preventDefault();
    },
    { passive: false },
  );
  list.addEventListener("scroll", () => {
    layer.paint();
    refresh();
  });
  new ResizeObserver(() => requestAnimationFrame(fit)).observe(list);

  for (const signal of [selected, playhead.muted, playhead.soloed]) signal.watch(showRows);
  for (const signal of [feed.scene, score.streams])
    signal.watch(() => {
      showRows();
      fit();
    });
  score.piece.watch(refresh);
  selected.watch((index) => {
    list.scrollTop = clamp(list.scrollTop, (index + 1) * rowHeight - list.clientHeight, index * rowHeight);
  });
  playhead.loop.watch((loop) => {
    unloop.hidden = !loop;
    if (loop) say(unloop, `Loop ${clock(loop.from)} to ${clock(loop.to)} ×`);
    ruler.layer.invalidate();
    layer.invalidate();
  });
  feed.onFrame(() => {
    // It turns the page when the playhead leaves it, but not if the composer has scrolled away.
    const isInSight = () => playhead.time >= view.from && playhead.time <= view.to;
    if (view.isZoomed && wasInSight && !isHeld && !isInSight()) {
      view.show(playhead.time - view.span / 20, view.span);
      moved();
    }
    wasInSight = isInSight();
    placeCursor();
    ruler.tell();
  });
  for (const [target, type] of [
    [stage, "wheel"],
    [scroll, "input"],
  ] as const) {
    target.addEventListener(
      type,
      () => {
        wasInSight = false;
      },
      { passive: true },
    );
  }
}

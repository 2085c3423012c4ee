import { el, say } from "../core/dom.js";
import { clamp } from "../core/numbers.js";
import type { Signal } from "../core/signal.js";
import type { Levels } from "../protocol/playing.js";

const FLOOR_DB = -60;
const HEAVY_LOAD = 0.8;

/** The peak as a bar and in dB, the load, and the dropouts once there are any. */
export function meters(levels: Signal<Levels>): HTMLElement {
  const bar = el("span");
  const meter = el("span", { class: "meter", role: "meter", "aria-label": "Peak", "aria-valuemin": FLOOR_DB }, bar);
  const peak = el("span", { class: "peak", title: "The peak. What is over 0 dB is clipped" });
  const load = el("span", { class: "load", title: "The time that the sound takes to make, over the time it lasts" });
  const dropouts = el("span", { title: "The times that the computer fell behind" });
  meter.setAttribute("aria-valuemax", "0");
  levels.watch((now) => {
    const decibels = 20 * Math.log10(now.peak);
    const shown = Math.round(clamp(decibels, FLOOR_DB, 0));
    meter.setAttribute("aria-valuenow", String(shown));
    bar.style.scale = `${1 - shown / FLOOR_DB} 1`;
    const sign = decibels > 0 ? "+" : "−";
    say(peak, `${sign}${decibels > FLOOR_DB ? Math.ceil(Math.abs(decibels)) : "∞"} dB`);
    say(load, `load ${Math.round(100 * now.load)} %`);
    say(dropouts, `${now.dropouts} dropout${now.dropouts === 1 ? "" : "s"}`);
    for (const part of [meter, peak]) part.classList.toggle("over", decibels > 0);
    load.classList.toggle("over", now.load > HEAVY_LOAD);
    dropouts.classList.toggle("over", now.dropouts > 0);
  });
  return el("div", { class: "meters" }, meter, peak, load, dropouts);
}

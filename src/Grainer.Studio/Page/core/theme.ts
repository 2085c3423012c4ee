import { Signal } from "./signal.js";

const STREAM_COLOURS = 8;
const dark = matchMedia("(prefers-color-scheme: dark)");
const known = new Map<string, string>();

export const isDark = new Signal(dark.matches);

dark.addEventListener("change", () => {
  known.clear();
  isDark.value = dark.matches;
});

/** A colour of styles/base.css, such as "faint", for a canvas. */
export function colour(name: string): string {
  const value = known.get(name) ?? getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
  known.set(name, value);
  return value;
}

/** The name of a stream's colour. Single grains, at −1, belong to no stream. */
export function streamColour(index: number): string {
  return index < 0 ? "faint" : `stream-${index % STREAM_COLOURS}`;
}

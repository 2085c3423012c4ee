import { el } from "../core/dom.js";
import { clock } from "../core/numbers.js";
import type { ExportReport, ExportSettings } from "../protocol/documents.js";

function decibels(level: number): string {
  return level
    .toFixed(1)
    .replace(/^-(0\.0)$/, "$1")
    .replace("-", "−");
}

function levelWarnings({ peak, clipped, loudness }: ExportReport, asked: ExportSettings): string[] {
  if (peak === 0) return ["The sound is silent: check the times, gains and read positions."];
  if (clipped > 0) {
    const harm = asked.bits === 32 ? "over full scale, and will clip when played" : "clipped";
    const samples = clipped === 1 ? "1 sample is" : `${clipped.toLocaleString("en")} samples are`;
    return [`${samples} ${harm}: normalise the peak, or lower the score's level.`];
  }
  if (asked.loudness === null || (loudness !== null && loudness > asked.loudness - 0.05)) return [];
  return [
    loudness === null
      ? "The sound is too short or too faint for its loudness to be measured."
      : "It is softer than you asked, as more would take its true peak past −1 dBTP.",
  ];
}

/** What a finished export has to say. */
export function describe(report: ExportReport, asked: ExportSettings): HTMLElement[] {
  const facts = [
    clock(report.seconds),
    `${report.channels} channels`,
    report.peak > 0 ? `peak ${decibels(20 * Math.log10(report.peak))} dBFS` : "silent",
    ...(report.loudness === null ? [] : [`${decibels(report.loudness)} LUFS`]),
  ];
  return [
    el("p", { class: "done" }, `Wrote ${asked.name}`),
    el("p", {}, facts.join(" · ")),
    ...[...levelWarnings(report, asked), ...report.warnings].map((text) => el("p", { class: "caution" }, text)),
  ];
}

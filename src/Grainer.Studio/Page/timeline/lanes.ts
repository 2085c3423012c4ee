import { ink, type Pen } from "../canvas/layer.js";
import { Field, type Marks } from "../canvas/marks.js";
import { timeTicks } from "../canvas/ticks.js";
import { colour, streamColour } from "../core/theme.js";
import type { Loop } from "../protocol/playing.js";
import { LABEL_GAP } from "./ruler.js";
import type { TimeWindow } from "./window.js";

/** The bar of a stream, or of the single grains at −1. Its top and height are in pixels. */
export interface Bar {
  stream: number;
  start: number;
  end: number;
  top: number;
  height: number;
  isSelected: boolean;
  isSilent: boolean;
}

export function drawGrid(pen: Pen, view: TimeWindow, height: number, loop: Loop | null): void {
  ink(pen, colour("line"), 0.7);
  for (const [time] of timeTicks(view.from, view.to, LABEL_GAP * view.pixel).labels) {
    pen.fillRect(Math.round(view.x(time)), 0, 1, height);
  }
  ink(pen, colour("accent"), 0.1);
  if (loop) pen.fillRect(view.x(loop.from), 0, view.x(loop.to) - view.x(loop.from), height);
}

export function drawBar(pen: Pen, view: TimeWindow, bar: Bar, marks: Marks | null, grains: number[]): void {
  const [left, right] = [Math.max(view.x(bar.start), -10), Math.min(view.x(bar.end), view.width + 10)];
  const strength = bar.isSilent ? 0.3 : 1;
  ink(pen, colour(bar.isSilent ? "faint" : streamColour(bar.stream)), (bar.isSelected ? 0.16 : 0.09) * strength);
  if (right >= left) {
    pen.beginPath();
    pen.roundRect(Math.round(left) + 0.5, bar.top + 0.5, Math.max(Math.round(right - left) - 1, 2), bar.height - 1, 4);
    pen.fill();
    pen.globalAlpha = (bar.isSelected ? 1 : 0.45) * Math.sqrt(strength);
    pen.stroke();
  }
  if (!marks) return;
  // Each grain is a dash of its length, as high as its pitch. Grains of one pitch are spread, so that they show.
  let [low, high, loudest, covered] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, 1e-9, 0];
  for (const grain of grains) {
    low = Math.min(low, marks.get(grain, Field.octaves));
    high = Math.max(high, marks.get(grain, Field.octaves));
    loudest = Math.max(loudest, Math.abs(marks.get(grain, Field.gain)));
    covered += Math.max(1.5, marks.get(grain, Field.duration) / view.pixel);
  }
  const room = bar.height - 8;
  const alpha = strength * Math.min(0.9, Math.max(0.25, (0.3 * room * (right - left)) / covered));
  for (const grain of grains) {
    const onset = marks.from + marks.get(grain, Field.onset);
    const noise = Math.abs(Math.sin(Math.round(onset * 1e3) * 12.9898) * 43758.5453) % 1;
    const flat = grains.length > 8 ? noise : 0.5;
    const share = high - low > 1e-3 ? (marks.get(grain, Field.octaves) - low) / (high - low) : flat;
    const length = Math.max(1.5, marks.get(grain, Field.duration) / view.pixel);
    pen.globalAlpha = alpha * (0.25 + 0.75 * Math.sqrt(Math.abs(marks.get(grain, Field.gain)) / loudest));
    pen.fillRect(view.x(onset), bar.top + 3 + room * (1 - share), Math.min(length, 2 * view.width), 2);
  }
}

/** The indices of each stream's grains. */
export function byStream(marks: Marks): Map<number, number[]> {
  const streams = new Map<number, number[]>();
  for (let grain = 0; grain < marks.count; grain++) {
    const stream = marks.get(grain, Field.stream);
    const grains = streams.get(stream) ?? [];
    grains.push(grain);
    streams.set(stream, grains);
  }
  return streams;
}

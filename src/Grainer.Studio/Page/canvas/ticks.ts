import { clock } from "../core/numbers.js";
import { multiples, niceStep } from "./layer.js";

const CLOCK_STEPS = [15, 30, 60, 120, 300, 600, 1800, 3600];

/** The times to label between two, at least some seconds apart, and the step of the small ticks between them. */
export function timeTicks(from: number, to: number, least: number): { labels: [number, string][]; fine: number } {
  const step =
    least <= 10 ? niceStep(least) : (CLOCK_STEPS.find((one) => one >= least) ?? 3600 * niceStep(least / 3600));
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const label = (time: number) =>
    step >= 3600 ? `${time / 3600} h` : to > 100 ? clock(time, decimals) : `${time.toFixed(decimals)} s`;
  const labels = multiples(step, from, to).map((time): [number, string] => [time, label(time)]);
  return { labels, fine: step / (/^[0.]*2/.test(String(step)) || step === 120 ? 4 : 5) };
}

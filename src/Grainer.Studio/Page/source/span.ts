import { tidy } from "../canvas/layer.js";
import type { Change, Field, Path } from "../protocol/editing.js";

/** The least and the most of a value. */
export type Ends = [number, number];

/** The changes that give a position or a scan other ends, in the form in which it is written. */
export function respan(field: Field | null, path: Path, [low, high]: Ends, to: Ends): Change[] {
  const [newLow, newHigh] = [tidy(to[0]), tidy(to[1])];
  if (newLow === low && newHigh === high) return [];
  const isLeftOut = field?.span === null;
  if (field?.form === "number" || isLeftOut) {
    if (newLow === newHigh) return [{ op: "number", path, number: newLow }];
    // A scan that is left out runs through the source.
    const form = low < high ? "line" : "range";
    return [{ op: "yaml", path, text: `{${form}: [${newLow}, ${newHigh}]}` }];
  }
  const items = field?.parts.find(({ name }) => name === "range" || name === "line")?.parts ?? [];
  const numbers = items.map(({ number }) => number ?? Number.NaN);
  const factor = low < high ? (newHigh - newLow) / (high - low) : 1;
  if (Math.abs(Math.min(...numbers) - low) < 1e-9 && Math.abs(Math.max(...numbers) - high) < 1e-9) {
    return items.flatMap((item, i): Change[] => {
      const old = numbers[i] ?? low;
      const inner = Number((newLow + (old - low) * factor).toPrecision(4));
      const number = old > high - 1e-9 && (low < high || i > 0) ? newHigh : old < low + 1e-9 ? newLow : inner;
      return number === old ? [] : [{ op: "number", path: item.path, number }];
    });
  }
  const scale = Number(Math.max(factor, 0.01).toPrecision(3));
  const shift = Number((newLow - low * scale).toFixed(4));
  const changes: Change[] = scale === 1 ? [] : [{ op: "scale", path, number: scale }];
  return shift === 0 ? changes : [...changes, { op: "shift", path, number: shift }];
}

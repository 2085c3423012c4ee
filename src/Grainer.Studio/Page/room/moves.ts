import { tidy } from "../canvas/layer.js";
import { clamp, rounded } from "../core/numbers.js";
import type { Change } from "../protocol/editing.js";
import type { Home, Point } from "../protocol/views.js";
import { azimuthOf, DEGREE, wrapped } from "./camera.js";

const KEY_DEGREES = 5;
const KEY_METRES = 0.1;

function shifts(stream: number, amounts: Record<string, number>): Change[] {
  return Object.entries(amounts)
    .filter(([, number]) => number !== 0)
    .map(([key, number]) => ({ op: "shift", path: ["streams", stream, key], number: tidy(number) }));
}

/** The changes that take a stream from its home to a point at the same height. `step` is a pixel, in metres. */
export function moveTo(stream: number, home: Home, point: Point, step: number): Change[] {
  const [x, y, z] = home.point;
  if (home.isCartesian) return shifts(stream, { x: rounded(point[0] - x, step), y: rounded(point[1] - y, step) });
  const level = Math.max(Math.hypot(point[0], point[1]), step);
  const distance = Math.max(rounded(Math.hypot(level, z), step), rounded(step, step));
  // Past the zenith a stream lies opposite its azimuth.
  const isOver = Math.cos(home.elevation * DEGREE) < -1e-9;
  const elevation = Math.atan2(z, isOver ? -level : level) / DEGREE;
  const changes = shifts(stream, {
    azimuth: Math.round(wrapped(azimuthOf(point) + (isOver ? 180 : 0) - home.azimuth)),
    elevation: Math.round(wrapped(elevation - home.elevation)),
  });
  const path = ["streams", stream, "distance"];
  if (Math.abs(distance - home.distance) < step) return changes;
  return home.hasPlainDistance
    ? [...changes, { op: "number", path, number: distance }]
    : [...changes, { op: "scale", path, number: Number((distance / home.distance).toPrecision(2)) }];
}

/** The changes that lift a stream by some metres, along its arc unless it has x, y or z. */
export function lift(stream: number, home: Home, metres: number, step: number): Change[] {
  if (home.isCartesian) return shifts(stream, { z: rounded(metres, step) });
  const elevation = clamp(home.elevation + metres / home.distance / DEGREE, -90, 90);
  return shifts(stream, { elevation: Math.round(elevation - home.elevation) });
}

/** The changes for keys: some steps away or forwards, to the left, and up. */
export function nudge(stream: number, home: Home, [out, left, up]: Point): Change[] {
  if (home.isCartesian) return shifts(stream, { x: out * KEY_METRES, y: left * KEY_METRES, z: up * KEY_METRES });
  const distance = home.distance + out * KEY_METRES > 1e-6 ? out * KEY_METRES : 0;
  return shifts(stream, { azimuth: left * KEY_DEGREES, elevation: up * KEY_DEGREES, distance });
}

import type { Packed, PackedMarks, Point } from "../protocol/views.js";

/** The seconds for which a grain is still seen after its end. */
export const AFTERGLOW = 0.25;

/** The numbers of one grain, as the server's MarkWriter packs them. */
export const Field = {
  onset: 0,
  duration: 1,
  stream: 2,
  gain: 3,
  envelope: 4,
  source: 5,
  position: 6,
  pace: 7,
  x: 8,
  y: 9,
  z: 10,
  path: 11,
  steps: 12,
  firstAge: 13,
  lastAge: 14,
  octaves: 15,
} as const;

const FIELDS = 16;
const ENVELOPE_STEPS = 16;

// Browsers from before 2025 lack it.
const Bytes = Uint8Array as { fromBase64?(text: string): Uint8Array<ArrayBuffer> };

export function unpack(packed: Packed): Float32Array {
  if (Bytes.fromBase64) return new Float32Array(Bytes.fromBase64(packed).buffer);
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Float32Array(bytes.buffer);
}

function between(numbers: Float32Array, at: number, next: number, share: number): number {
  const first = numbers[at] ?? 0;
  return first + ((numbers[next] ?? first) - first) * share;
}

/** The grains of a stretch of time, stream after stream. They stay packed, so that a frame makes no garbage. */
export class Marks {
  readonly count: number;
  readonly from: number;
  readonly to: number;
  readonly isSample: boolean;
  readonly sources: string[];
  readonly #head: number[];
  readonly #grains: Float32Array;
  readonly #paths: Float32Array;
  readonly #envelopes: Float32Array;

  constructor(packed: PackedMarks) {
    this.from = packed.from;
    this.to = packed.to;
    this.isSample = packed.isSample;
    this.sources = packed.sources;
    this.#head = packed.head;
    this.#grains = unpack(packed.grains);
    this.#paths = unpack(packed.paths);
    this.#envelopes = unpack(packed.envelopes);
    this.count = this.#grains.length / FIELDS;
  }

  get(grain: number, field: number): number {
    return this.#grains[grain * FIELDS + field] ?? 0;
  }

  age(grain: number, time: number): number {
    return time - this.from - this.get(grain, Field.onset);
  }

  /** How much of a grain is seen at an age: 0 before it, its envelope while it sounds, and then a fading rest. */
  presence(grain: number, age: number): number {
    const duration = this.get(grain, Field.duration);
    if (age < 0 || age >= duration + AFTERGLOW) return 0;
    if (age >= duration) return 0.55 * (1 - (age - duration) / AFTERGLOW);
    const step = (age / duration) * ENVELOPE_STEPS;
    const at = this.get(grain, Field.envelope) * (ENVELOPE_STEPS + 1) + Math.floor(step);
    return 0.55 + 0.45 * Math.min(Math.abs(between(this.#envelopes, at, at + 1, step % 1)), 1);
  }

  /** Sets a point to a grain's place at an age. */
  place(grain: number, age: number, point: Point): void {
    const steps = this.get(grain, Field.steps);
    if (steps === 0) {
      for (let axis = 0; axis < 3; axis++) point[axis] = this.get(grain, Field.x + axis);
      return;
    }
    const first = this.get(grain, Field.firstAge);
    const share = (age - first) / (this.get(grain, Field.lastAge) - first || 1);
    const step = Math.min(Math.max(share, 0), 0.99999) * steps;
    const at = this.get(grain, Field.path) + 3 * Math.floor(step);
    for (let axis = 0; axis < 3; axis++) point[axis] = between(this.#paths, at + axis, at + axis + 3, step % 1);
  }

  /** The seconds into its source at which a grain reads. */
  readPoint(grain: number, age: number): number {
    return (
      this.get(grain, Field.position) + this.get(grain, Field.pace) * Math.min(age, this.get(grain, Field.duration))
    );
  }

  /** The yaw, pitch and roll that the score gives the head. */
  head(time: number): Point {
    const share = Math.min(Math.max((time - this.from) / (this.to - this.from || 1), 0), 1);
    const at = (axis: number) => (this.#head[axis] ?? 0) * (1 - share) + (this.#head[axis + 3] ?? 0) * share;
    return [at(0), at(1), at(2)];
  }
}

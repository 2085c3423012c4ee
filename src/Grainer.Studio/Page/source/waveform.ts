import { ink, type Pen } from "../canvas/layer.js";
import { unpack } from "../canvas/marks.js";
import { timeTicks } from "../canvas/ticks.js";
import { colour } from "../core/theme.js";
import type { Sound, Wave } from "../protocol/views.js";

/** The pixels to each side of the sound, and under it for the scale. */
export const INSET = 14;
export const AXIS = 17;

/** A source as it is drawn from side to side. A live input ends on the right, with the present. */
export class Waveform {
  readonly sound: Sound;
  readonly #columns: number;
  readonly #levels: Float32Array;
  readonly #tracks: Float32Array;

  constructor(sound: Sound, wave: Wave) {
    this.sound = sound;
    this.#columns = wave.columns;
    this.#levels = unpack(wave.levels);
    this.#tracks = unpack(wave.tracks);
  }

  /** How far across some seconds lie, from 0 to 1. */
  shareOf(seconds: number): number {
    const share = seconds / this.sound.duration;
    return this.sound.kind === "live" ? 1 - share : share;
  }

  draw(pen: Pen, width: number, height: number): void {
    const [inner, tall] = [width - 2 * INSET, height - AXIS];
    const { duration, kind } = this.sound;
    for (const [time, label] of timeTicks(0, duration, (64 * duration) / inner).labels) {
      const x = Math.round(INSET + inner * this.shareOf(time));
      const text = kind !== "live" ? label : time === 0 ? "now" : `−${label}`;
      const half = pen.measureText(text).width / 2;
      ink(pen, colour("line"), 0.7);
      pen.fillRect(x, 0, 1, tall + 2);
      ink(pen, colour("faint"));
      pen.fillText(text, Math.min(Math.max(x - half, 4), width - 2 * half - 4), tall + 9);
    }
    if (kind === "samples") this.#drawLevels(pen, inner, tall);
    else if (kind === "partials") this.#drawTracks(pen, inner, tall);
    else pen.fillText("A live input: grains read back from the present", INSET + 4, 10);
  }

  #drawLevels(pen: Pen, inner: number, tall: number): void {
    const levels = this.#levels;
    const peak = levels.reduce((most, level) => Math.max(most, Math.abs(level)), 1e-6);
    const [middle, scale] = [tall / 2, (tall / 2 - 4) / peak];
    const pixels = Math.round(inner * devicePixelRatio);
    for (let pixel = 0; pixel < pixels; pixel++) {
      const first = Math.floor((pixel * this.#columns) / pixels);
      const end = Math.max(first + 1, Math.floor(((pixel + 1) * this.#columns) / pixels));
      let [low, high, power] = [0, 0, 0];
      for (let column = first; column < end; column++) {
        low = Math.min(low, levels[3 * column] ?? 0);
        high = Math.max(high, levels[3 * column + 1] ?? 0);
        power += (levels[3 * column + 2] ?? 0) ** 2 / (end - first);
      }
      const [x, wide, rms] = [INSET + pixel / devicePixelRatio, 1 / devicePixelRatio, Math.sqrt(power) * scale];
      ink(pen, colour("frame"), 0.6);
      pen.fillRect(x, middle - high * scale - 0.5, wide, (high - low) * scale + 1);
      ink(pen, colour("faint"), 0.55);
      pen.fillRect(x, middle - rms, wide, 2 * rms);
    }
  }

  /** Partials are lines, on a scale of octaves and as strong as they sound. */
  #drawTracks(pen: Pen, inner: number, tall: number): void {
    const tracks = this.#tracks;
    let [low, high, loudest] = [20000, 20, 1e-9];
    for (let at = 0; at < tracks.length; at += 2) {
      const [hz, amplitude] = [tracks[at] ?? 0, tracks[at + 1] ?? 0];
      if (hz >= 20 && amplitude > 0) [low, high] = [Math.min(low, hz), Math.max(high, hz)];
      loudest = Math.max(loudest, amplitude);
    }
    if (low > high) return;
    const y = (hz: number) => tall * (1 - Math.log((1.3 * hz) / low) / Math.log((1.69 * high) / low));
    const wide = inner / this.#columns;
    for (let at = 0; at < tracks.length; at += 2) {
      const [hz, amplitude] = [tracks[at] ?? 0, tracks[at + 1] ?? 0];
      if (hz < 20 || amplitude <= 0) continue;
      ink(pen, colour("faint"), Math.max(0.06, 1 + Math.log10(amplitude / loudest) / 3));
      const [left, right] = [0, 1].map((end) => Math.round(INSET + wide * (((at / 2) % this.#columns) + end)));
      pen.fillRect(left ?? 0, y(hz) - 0.75, (right ?? 0) - (left ?? 0), 1.5);
    }
    pen.textAlign = "right";
    pen.lineWidth = 4;
    pen.lineJoin = "round";
    ink(pen, colour("text"));
    pen.strokeStyle = colour("stage");
    for (const [hz, at] of [
      [low, tall - 7],
      [high, 8],
    ] as const) {
      pen.strokeText(`${Math.round(hz)} Hz`, INSET + inner - 3, at);
      pen.fillText(`${Math.round(hz)} Hz`, INSET + inner - 3, at);
    }
  }
}

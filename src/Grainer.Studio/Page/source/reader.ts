import { arrows, onDrag, onKeys, setSlider, within } from "../canvas/handle.js";
import { ink, Layer, niceStep, type Pen, tidy } from "../canvas/layer.js";
import { Field, type Marks } from "../canvas/marks.js";
import { el } from "../core/dom.js";
import { complain } from "../core/notices.js";
import { clamp, rounded } from "../core/numbers.js";
import type { Studio } from "../core/studio.js";
import { colour, streamColour } from "../core/theme.js";
import type { Reads } from "../protocol/views.js";
import { type Ends, respan } from "./span.js";
import { AXIS, INSET, type Waveform } from "./waveform.js";

const GRIPS = { middle: "Read point", low: "Start of the read range", high: "End of the read range" } as const;
/** More marks than this would only fill the picture. */
const MOST_MARKS = 600;

type Grip = keyof typeof GRIPS;

/** A stream's source from side to side, with the range that the stream reads and a mark for each sounding grain. */
export class Reader {
  readonly element = el("div", { class: "body stage reader" });
  readonly marks: Layer;
  readonly #studio: Studio;
  readonly #still: Layer;
  readonly #grips: Record<Grip, HTMLElement>;
  #reads: Reads | null = null;
  #waveform: Waveform | null = null;
  #ends: Ends = [0, 0];
  #keyed: Promise<void> = Promise.resolve();

  constructor(studio: Studio, sounding: () => Marks | null) {
    this.#studio = studio;
    this.#still = new Layer(this.element, (pen, width, height) => this.#waveform?.draw(pen, width, height));
    const grip = (name: Grip) =>
      el("div", { class: name, role: "slider", tabindex: 0, "aria-label": GRIPS[name], title: GRIPS[name] });
    this.#grips = { middle: grip("middle"), low: grip("low"), high: grip("high") };
    const track = el("div", { class: "track" }, ...Object.values(this.#grips));
    this.element.append(track);
    this.marks = new Layer(this.element, (pen, width, height) => this.#drawMarks(pen, width, height, sounding()));

    for (const name of Object.keys(GRIPS) as Grip[]) {
      onDrag(this.#grips[name], () => this.#drag(track, (ends, by, step) => this.#moved(name, ends, by, step)));
      onKeys(
        this.#grips[name],
        arrows((steps) => this.#nudge(name, steps)),
      );
    }
    // A drag beside the range draws a new one.
    onDrag(track, (press) => {
      const share = within(track, press)[0] / track.clientWidth;
      const at = (this.#isLive ? 1 - share : share) * this.#whole - this.#offset;
      return this.#drag(track, (_, by, step) => {
        const inSource = (value: number) => clamp(rounded(value, step), 0, this.#whole);
        return [inSource(Math.min(at, at + by)), inSource(Math.max(at, at + by))];
      });
    });
  }

  show(reads: Reads, waveform: Waveform): void {
    if (waveform !== this.#waveform) this.#still.invalidate();
    [this.#reads, this.#waveform, this.#ends] = [reads, waveform, [reads.span.low, reads.span.high]];
    const [low, high] = this.#ends.map((end) => clamp(waveform.shareOf((end + this.#offset) * this.#seconds), 0, 1));
    const { style, classList } = this.element;
    style.setProperty("--left", `${100 * Math.min(low ?? 0, high ?? 0)}%`);
    style.setProperty("--right", `${100 * Math.max(low ?? 0, high ?? 0)}%`);
    classList.toggle("backwards", this.#isLive);
    // A match by descriptors chooses the spots itself, and an imitation goes by the place in what it imitates.
    classList.toggle("matched", reads.match !== null && reads.like !== waveform.sound.name);
    const values = { low: this.#ends[0], high: this.#ends[1], middle: (this.#ends[0] + this.#ends[1]) / 2 };
    for (const name of Object.keys(GRIPS) as Grip[]) {
      const value = Number(values[name].toPrecision(4));
      setSlider(this.#grips[name], value, this.#whole, reads.key === "scan" ? `scan ${value}` : `${value} s`);
    }
    this.marks.invalidate();
  }

  get #isLive(): boolean {
    return this.#waveform?.sound.kind === "live";
  }

  /** The seconds that 1 stands for in the key that is dragged. */
  get #seconds(): number {
    return this.#reads?.key === "scan" ? (this.#waveform?.sound.duration ?? 1) : 1;
  }

  /** The source's length, in that key's unit. */
  get #whole(): number {
    return (this.#waveform?.sound.duration ?? 1) / this.#seconds;
  }

  get #offset(): number {
    return (this.#reads?.offset ?? 0) / this.#seconds;
  }

  #moved(grip: Grip, [low, high]: Ends, by: number, step: number): Ends {
    const most = Math.max(this.#whole, high);
    if (grip === "low") return [clamp(rounded(low + by, step), Math.min(0, low), high), high];
    if (grip === "high") return [low, clamp(rounded(high + by, step), low, most)];
    const start = clamp(rounded(low + by, step), Math.min(0, low), most - (high - low));
    return [start, start + high - low];
  }

  #drag(track: HTMLElement, place: (ends: Ends, by: number, step: number) => Ends) {
    const [reads, ends] = [this.#reads, this.#ends];
    if (!reads) return null;
    const pixel = this.#whole / track.clientWidth;
    const path = ["streams", reads.stream, reads.key];
    const [field, gesture] = [this.#outline(path), this.#studio.score.gesture()];
    return {
      move: async ({ dx }: { dx: number }) => {
        const to = place(ends, (this.#isLive ? -dx : dx) * pixel, 5 * pixel);
        gesture.move(...respan(await field, path, ends, to));
      },
      end: () => void field.then(gesture.end),
    };
  }

  #nudge(grip: Grip, steps: number): void {
    const [reads, ends] = [this.#reads, this.#ends];
    if (!reads) return;
    const step = niceStep(this.#whole / 100);
    const [low, high] = this.#moved(grip, ends, (this.#isLive ? -steps : steps) * step, step);
    const to: Ends = [tidy(low), tidy(high)];
    const path = ["streams", reads.stream, reads.key];
    // The next key may come before the server's word, and must find the text as this one leaves it.
    this.#ends = to;
    this.#keyed = this.#keyed.then(async () =>
      this.#studio.score.change(...respan(await this.#outline(path), path, ends, to)),
    );
  }

  async #outline(path: (string | number)[]) {
    const { server, score } = this.#studio;
    return (await server.ask("outline", { text: score.text.value ?? "", path, depth: 2 }).catch(complain)) ?? null;
  }

  #drawMarks(pen: Pen, width: number, height: number, marks: Marks | null): void {
    const [reads, waveform, time] = [this.#reads, this.#waveform, this.#studio.playhead.time];
    if (!reads || !waveform || !marks) return;
    const source = marks.sources.indexOf(waveform.sound.name);
    const isShown = (grain: number) =>
      marks.get(grain, Field.stream) === reads.stream &&
      marks.get(grain, Field.source) === source &&
      marks.presence(grain, marks.age(grain, time)) > 0;
    let count = 0;
    for (let grain = 0; grain < marks.count; grain++) if (isShown(grain)) count++;
    const [tall, crowd] = [height - AXIS, Math.min(1, 6 / Math.sqrt(count))];
    ink(pen, colour(streamColour(reads.stream)));
    for (let grain = 0; grain < marks.count; grain++) {
      // A fixed number for each grain, which gives its height and thins a crowd.
      const noise = Math.abs(Math.sin(Math.round((marks.from + marks.get(grain, Field.onset)) * 1e4)) * 43758.5) % 1;
      if (!isShown(grain) || (noise * 997) % 1 > MOST_MARKS / count) continue;
      const age = marks.age(grain, time);
      const place = waveform.shareOf(marks.readPoint(grain, age));
      const x = INSET + (width - 2 * INSET) * (waveform.sound.loops ? place - Math.floor(place) : place);
      pen.globalAlpha = marks.presence(grain, age) * crowd * 0.5;
      if (count < 150) pen.fillRect(x - 0.5, 2, 1, tall - 4);
      pen.globalAlpha = marks.presence(grain, age);
      pen.fillRect(x - 1.25, 4 + noise * (tall - 15), 2.5, 7);
    }
  }
}

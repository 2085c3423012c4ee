import { el } from "../core/dom.js";
import { isDark } from "../core/theme.js";

export type Pen = CanvasRenderingContext2D;

const FONT = '11px system-ui, "Segoe UI", "Liberation Sans", sans-serif';

/** A canvas that fills its parent, sharp at any density. It is drawn once a frame at most, and only when stale. */
export class Layer {
  readonly canvas = el("canvas", { class: "layer", "aria-hidden": "true" });
  readonly #draw: (pen: Pen, width: number, height: number) => void;
  #width = 0;
  #height = 0;
  #isDue = false;

  constructor(parent: HTMLElement, draw: (pen: Pen, width: number, height: number) => void) {
    this.#draw = draw;
    parent.append(this.canvas);
    new ResizeObserver(([entry]) => {
      this.#width = entry?.contentRect.width ?? 0;
      this.#height = entry?.contentRect.height ?? 0;
      this.invalidate();
    }).observe(this.canvas);
    isDark.watch(() => this.invalidate());
    // A window that moves to another screen, or is zoomed, changes its density.
    addEventListener("resize", () => this.invalidate());
  }

  invalidate(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => this.#isDue && this.paint());
  }

  /** Draws at once, for a caller that is itself within a frame. */
  paint(): void {
    this.#isDue = false;
    const pen = this.canvas.getContext("2d");
    const [width, height] = [Math.round(this.#width * devicePixelRatio), Math.round(this.#height * devicePixelRatio)];
    if (!pen || width === 0 || height === 0) return;
    if (this.canvas.width !== width || this.canvas.height !== height) Object.assign(this.canvas, { width, height });
    pen.save();
    pen.clearRect(0, 0, width, height);
    pen.scale(width / this.#width, height / this.#height);
    pen.font = FONT;
    pen.textBaseline = "middle";
    this.#draw(pen, this.#width, this.#height);
    pen.restore();
  }
}

export function ink(pen: Pen, colour: string, alpha = 1): void {
  pen.fillStyle = pen.strokeStyle = colour;
  pen.globalAlpha = alpha;
}

/** The least of 1, 2 or 5 times a power of ten that is at least so large. */
export function niceStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => power * factor >= least * (1 - 1e-9)) ?? 10);
}

/** The multiples of a step between two numbers. */
export function multiples(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step - 1e-9);
  const length = Math.min(Math.floor(to / step + 1e-9) - first + 1, 1000);
  return Array.from({ length }, (_, i) => tidy((first + i) * step));
}

/** A number without the noise of its last bits. */
export function tidy(number: number): number {
  return Number(number.toPrecision(12)) + 0;
}

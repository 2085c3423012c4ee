import { el } from "../core/dom.js";

/** Small squares, written straight into pixels. Without a GPU, thousands of rectangles would take most of a frame. */
export class Specks {
  readonly canvas = el("canvas", { class: "layer", "aria-hidden": "true", hidden: true });
  #image = new ImageData(1, 1);
  #pixels = new Uint32Array(1);
  #density = 1;
  #tint = 0;
  #count = 0;

  /** Starts a frame of a size in CSS pixels. */
  begin(width: number, height: number): void {
    this.#density = devicePixelRatio;
    const size = { width: Math.round(width * this.#density), height: Math.round(height * this.#density) };
    if (size.width !== this.#image.width || size.height !== this.#image.height) {
      Object.assign(this.canvas, size);
      this.#image = new ImageData(size.width, size.height);
      this.#pixels = new Uint32Array(this.#image.data.buffer);
    } else if (this.#count > 0) {
      this.#pixels.fill(0);
    }
    this.#count = 0;
  }

  /** Takes a colour such as #55b1ff. */
  ink(colour: string): void {
    const bits = Number.parseInt(colour.slice(1), 16);
    this.#tint = (bits >> 16) | (bits & 0xff00) | ((bits & 0xff) << 16);
  }

  /** Where specks overlap, the last gives the colour, and together they cover more. */
  add(x: number, y: number, radius: number, alpha: number): void {
    const { width, height } = this.#image;
    const pixels = this.#pixels;
    const side = Math.max(1, Math.round(2 * radius * this.#density));
    const left = Math.round(x * this.#density - side / 2);
    const top = Math.round(y * this.#density - side / 2);
    const [first, end] = [Math.max(left, 0), Math.min(left + side, width)];
    for (let row = Math.max(top, 0); row < Math.min(top + side, height); row++) {
      for (let at = row * width + first; at < row * width + end; at++) {
        const covered = (pixels[at] ?? 0) >>> 24;
        pixels[at] = this.#tint | ((covered + alpha * (255 - covered)) << 24);
      }
    }
    this.#count++;
  }

  end(): void {
    this.canvas.toggleAttribute("hidden", this.#count === 0);
    if (this.#count > 0) this.canvas.getContext("2d")?.putImageData(this.#image, 0, 0);
  }
}

import { mark } from "./inputs.js";

/** A line with a wash under it, which stretches to its box. */
export class Plot {
  readonly element = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  readonly #wash = this.#path("wash");
  readonly #line = this.#path("stroke");

  constructor() {
    this.element.setAttribute("class", "plot");
    this.element.setAttribute("viewBox", "0 0 1 1");
    this.element.setAttribute("preserveAspectRatio", "none");
    this.element.setAttribute("aria-hidden", "true");
  }

  /** Draws through points whose x and y run from 0 to 1, y upwards. */
  draw(points: [number, number][]): void {
    const way = points.map(([x, y]) => `${x.toFixed(4)} ${(1 - y).toFixed(4)}`).join("L");
    mark(this.#line, "d", way && `M${way}`);
    mark(this.#wash, "d", way && `M0 1L${way}L1 1`);
  }

  /** Draws numbers at even steps, from the least to the greatest. */
  sketch(numbers: number[]): void {
    const low = Math.min(...numbers);
    const height = Math.max(...numbers) - low;
    this.draw(numbers.map((y, i) => [i / Math.max(1, numbers.length - 1), height > 0 ? (y - low) / height : 0.5]));
  }

  #path(name: string): SVGElement {
    const path = this.element.appendChild(document.createElementNS("http://www.w3.org/2000/svg", "path"));
    path.setAttribute("class", name);
    return path;
  }
}

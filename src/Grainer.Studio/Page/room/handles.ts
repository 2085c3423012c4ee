import { onDrag, onKeys } from "../canvas/handle.js";
import { ink, type Pen } from "../canvas/layer.js";
import { el, say } from "../core/dom.js";
import { clamp } from "../core/numbers.js";
import type { Studio } from "../core/studio.js";
import { colour, streamColour } from "../core/theme.js";
import type { Home, Point } from "../protocol/views.js";
import type { Camera } from "./camera.js";
import { lift, moveTo, nudge } from "./moves.js";

/** More would hide the grains, so then only the selected stream has one. */
const MOST_HANDLES = 8;
const TAG_HEIGHT = 25;
const HELP = "Drag to move it, with Shift to lift it. Or use the arrow keys, Page Up and Page Down";

/** A labelled handle at the mean place of each stream. */
export class Handles {
  readonly element = el("div", { class: "handles" });
  readonly #studio: Studio;
  readonly #camera: Camera;
  readonly #redraw: () => void;
  readonly #tags = new Map<number, HTMLElement>();
  #homes: Home[] = [];
  /** The dragged handle stays under the pointer, ahead of the server's word. */
  #held: { stream: number; point: Point } | null = null;
  #isDragging = false;

  constructor(studio: Studio, camera: Camera, redraw: () => void) {
    this.#studio = studio;
    this.#camera = camera;
    this.#redraw = redraw;
  }

  get isDragging(): boolean {
    return this.#isDragging;
  }

  show(homes: Home[]): void {
    const selected = this.#studio.selected.value;
    this.#homes = homes;
    if (!this.#isDragging) this.#held = null;
    const [first, end] = homes.length > MOST_HANDLES ? [selected, selected + 1] : [0, homes.length];
    for (const [stream, tag] of this.#tags) {
      if (stream >= first && stream < end) continue;
      this.#tags.delete(stream);
      tag.remove();
    }
    for (let stream = first; stream < end; stream++) {
      const tag = this.#tags.get(stream) ?? this.#make(stream);
      const name = this.#studio.score.piece.value?.streams[stream]?.name ?? "";
      say(tag, name);
      tag.setAttribute("aria-label", `Move ${name}`);
      tag.classList.toggle("selected", stream === selected);
    }
  }

  /** Draws a pin for each, and puts its label where it covers no other. */
  draw(pen: Pen, floor: number, width: number, height: number): void {
    const camera = this.#camera;
    const widths = new Map([...this.#tags].map(([stream, tag]) => [stream, tag.offsetWidth]));
    camera.project([0, 0, 0]);
    const middle = camera.x;
    const taken = [{ left: camera.x - 18, top: camera.y - 12, width: 36 }];
    for (const [stream, tag] of this.#tags) {
      const point = this.#held?.stream === stream ? this.#held.point : this.#homes[stream]?.point;
      if (!point) continue;
      camera.project(point);
      const [x, y, size] = [camera.x, camera.y, widths.get(stream) ?? 0];
      const left = clamp(x < middle - 1 ? x - size - 9 : x + 9, 2, width - size - 2);
      const wanted = clamp(y - TAG_HEIGHT - 5, 2, height - 2 * TAG_HEIGHT);
      const isFree = (top: number) =>
        top >= 2 &&
        top < height - TAG_HEIGHT &&
        taken.every((t) => Math.abs(t.top - top) >= TAG_HEIGHT || t.left > left + size || t.left + t.width < left);
      const tries = Array.from({ length: 40 }, (_, i) => wanted + (i % 2 ? -1 : 1) * Math.ceil(i / 2) * 13);
      const top = tries.find(isFree) ?? wanted;
      taken.push({ left, top, width: size });
      tag.style.translate = `${Math.round(left)}px ${Math.round(top)}px`;
      ink(pen, colour(streamColour(stream)), 0.5);
      pen.setLineDash([2, 3]);
      pen.beginPath();
      camera.line(pen, point, [point[0], point[1], floor]);
      pen.stroke();
      pen.setLineDash([]);
      pen.globalAlpha = 1;
      pen.beginPath();
      pen.arc(x, y, 4, 0, 2 * Math.PI);
      pen.moveTo(x, y);
      pen.lineTo(clamp(x, left + 4, left + size - 4), top + TAG_HEIGHT / 2);
      pen.stroke();
    }
  }

  #make(stream: number): HTMLElement {
    const { score, selected } = this.#studio;
    const camera = this.#camera;
    const tag = el("button", { type: "button", class: "tag", title: HELP });
    tag.style.setProperty("--tint", `var(--${streamColour(stream)})`);
    tag.addEventListener("click", () => {
      selected.value = stream;
    });
    onDrag(tag, () => {
      const home = this.#homes[stream];
      if (!home) return null;
      selected.value = stream;
      camera.project(home.point);
      const [x, y, step] = [camera.x, camera.y, 1 / (camera.scale * camera.size)];
      const gesture = score.gesture();
      return {
        move: ({ dx, dy, isShifted }) => {
          const point = camera.pointAt(x + dx, y + dy, home.point[2]);
          this.#isDragging = true;
          this.#held = isShifted ? null : { stream, point };
          gesture.move(
            ...(isShifted ? lift(stream, home, -dy * step, 2 * step) : moveTo(stream, home, point, 2 * step)),
          );
          this.#redraw();
        },
        end: async () => {
          await gesture.end();
          this.#isDragging = false;
          // If the text was refused or is broken, no new scene will come to release it.
          setTimeout(() => {
            this.show(this.#homes);
            this.#redraw();
          }, 300);
        },
      };
    });
    const key = (out: number, left: number, up: number) => (steps: number) => {
      const home = this.#homes[stream];
      if (home) void score.change(...nudge(stream, home, [out * steps, left * steps, up * steps]));
    };
    onKeys(tag, {
      ArrowUp: key(1, 0, 0),
      ArrowDown: key(-1, 0, 0),
      ArrowLeft: key(0, 1, 0),
      ArrowRight: key(0, -1, 0),
      PageUp: key(0, 0, 1),
      PageDown: key(0, 0, -1),
    });
    this.#tags.set(stream, tag);
    this.element.append(tag);
    return tag;
  }
}

import { clamp } from "../core/numbers.js";
import type { Point } from "../protocol/views.js";

export const DEGREE = Math.PI / 180;

const TILT = 28;
const ORBIT = -18;
/** From the eye to the head, in radii of the view. */
const EYE = 3.4;
const NEAREST = 0.15;

/** Looks at the listener's head. From above it has no perspective, so that the room reads as a plan. */
export class Camera {
  /** The last point that was projected: pixels, and how much larger it looks than at the head. */
  x = 0;
  y = 0;
  size = 1;
  /** Degrees by which the eye has gone round from behind the head, and up. */
  orbit = ORBIT;
  tilt = TILT;
  zoom = 1;
  /** The metres that fit in the view before zooming. */
  reach = 1.5;
  /** Pixels in a metre, at the head. */
  scale = 1;
  #centre: [number, number] = [0, 0];
  #right: Point = [0, -1, 0];
  #up: Point = [0, 0, 1];
  #ahead: Point = [1, 0, 0];
  #shrink = 0;

  get isAbove(): boolean {
    return this.tilt === 90;
  }

  get radius(): number {
    return this.reach / this.zoom;
  }

  look(fromAbove: boolean): void {
    [this.orbit, this.tilt] = fromAbove ? [0, 90] : [ORBIT, TILT];
  }

  turn(orbit: number, tilt: number): void {
    [this.orbit, this.tilt] = [orbit, clamp(tilt, 5, 90)];
  }

  magnify(factor: number): void {
    this.zoom = clamp(this.zoom * factor, 0.05, 50);
  }

  /** Takes up the settings above, before anything is projected. */
  frame(width: number, height: number): void {
    const [sine, cosine] = [Math.sin(this.orbit * DEGREE), Math.cos(this.orbit * DEGREE)];
    const [rise, level] = [Math.sin(this.tilt * DEGREE), Math.cos(this.tilt * DEGREE)];
    this.#right = [sine, -cosine, 0];
    this.#up = [cosine * rise, sine * rise, level];
    this.#ahead = [cosine * level, sine * level, -rise];
    this.#centre = [width / 2, height * (0.5 - 0.03 * level)];
    this.scale = Math.min(width * 0.41, height * (0.43 + 0.04 * level)) / this.radius;
    this.#shrink = Math.min(1, (90 - this.tilt) / 30) / (EYE * this.radius);
  }

  /** Sets x, y and size. False if the point is behind the eye. */
  project(point: Point): boolean {
    const depth = this.#depth(point);
    this.size = 1 / Math.max(depth, NEAREST);
    this.x = this.#centre[0] + dot(point, this.#right) * this.scale * this.size;
    this.y = this.#centre[1] - dot(point, this.#up) * this.scale * this.size;
    return depth >= NEAREST;
  }

  /** Adds to a path the part of a line that is before the eye. */
  line(path: CanvasPath, from: Point, to: Point): void {
    const [a, b] = [this.#depth(from), this.#depth(to)];
    if (a < NEAREST && b < NEAREST) return;
    const cut = mix(from, to, (NEAREST - a) / (b - a));
    this.project(a < NEAREST ? cut : from);
    path.moveTo(this.x, this.y);
    this.project(b < NEAREST ? cut : to);
    path.lineTo(this.x, this.y);
  }

  /** The point at a height that a pixel shows. Near the horizon, one far away in that direction. */
  pointAt(x: number, y: number, z: number): Point {
    const across = (x - this.#centre[0]) / this.scale;
    const up = (this.#centre[1] - y) / this.scale;
    const [level, rise] = [this.#up[2], -this.#ahead[2]];
    // Solves up × depth = forward × rise + z × level, for the metres forward along the floor.
    const forward =
      (up * (1 - this.#shrink * z * rise) - z * level) / Math.max(rise - up * this.#shrink * level, rise / 6);
    const right = across * (1 + this.#shrink * (forward * level - z * rise));
    const [sine, cosine] = [this.#right[0], -this.#right[1]];
    return [forward * cosine + right * sine, forward * sine - right * cosine, z];
  }

  /** How squarely a direction faces the eye, from −1 to 1. */
  facing(direction: Point): number {
    return -dot(direction, this.#ahead);
  }

  #depth(point: Point): number {
    return 1 + dot(point, this.#ahead) * this.#shrink;
  }
}

function dot(a: Point, b: Point): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

function mix(a: Point, b: Point, share: number): Point {
  return [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share, a[2] + (b[2] - a[2]) * share];
}

export function towards(azimuth: number, elevation: number, distance: number): Point {
  const level = distance * Math.cos(elevation * DEGREE);
  return [
    level * Math.cos(azimuth * DEGREE),
    level * Math.sin(azimuth * DEGREE),
    distance * Math.sin(elevation * DEGREE),
  ];
}

export function azimuthOf(point: Point): number {
  return Math.atan2(point[1], point[0]) / DEGREE;
}

/** The same angle, from −180 to 180. */
export function wrapped(degrees: number): number {
  return degrees - 360 * Math.round(degrees / 360);
}

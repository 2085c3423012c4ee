import { ink, multiples, niceStep, type Pen } from "../canvas/layer.js";
import { colour, isDark } from "../core/theme.js";
import type { Point, Scene } from "../protocol/views.js";
import { type Camera, towards } from "./camera.js";

const SIDES = [
  ["front", 0],
  ["left", 90],
  ["back", 180],
  ["right", -90],
] as const;

/** The height of the floor. Where the score has none, the grid lies a little under the head. */
export function floorOf(scene: Scene | null, camera: Camera): number {
  return -(scene?.walls.floor ?? Math.min(1.7, camera.reach * 0.45));
}

/** The metres from one line of the grid to the next. */
export function gridStep(camera: Camera): number {
  return niceStep(camera.radius / 6);
}

/** Draws what stands still: floor, walls, the ring at the ears' height, and loudspeakers. */
export function drawScenery(pen: Pen, camera: Camera, scene: Scene | null): void {
  drawFloor(pen, camera, floorOf(scene, camera));
  if (scene) drawWalls(pen, camera, scene);
  drawCompass(pen, camera);
  for (const { channel, point } of scene?.speakers ?? []) {
    if (!camera.project(point)) continue;
    pen.beginPath();
    pen.roundRect(camera.x - 7, camera.y - 7, 14, 17, 2);
    ink(pen, colour("raised"));
    pen.fill();
    ink(pen, colour("faint"));
    pen.stroke();
    pen.fillText(String(channel), camera.x, camera.y + 2, 12);
  }
}

function drawFloor(pen: Pen, camera: Camera, z: number): void {
  const step = gridStep(camera);
  const edge = camera.radius * 2;
  pen.beginPath();
  for (const at of multiples(step, -edge, edge)) {
    camera.line(pen, [at, -edge, z], [at, edge, z]);
    camera.line(pen, [-edge, at, z], [edge, at, z]);
  }
  ink(pen, colour("frame"), isDark.value ? 0.6 : 0.55);
  pen.stroke();
  // The grid lies in a pool of light, and fades with it.
  camera.project([0, 0, z]);
  const radius = edge * camera.scale * camera.size * 0.85;
  pen.save();
  pen.translate(camera.x, camera.y);
  pen.scale(radius, radius * Math.max(camera.facing([0, 0, 1]), 0.2));
  const pool = pen.createRadialGradient(0, 0, 0, 0, 0, 1);
  pool.addColorStop(0, colour("accent"));
  pool.addColorStop(1, `${colour("accent")}00`);
  pen.fillStyle = pool;
  for (const [operation, alpha] of [
    ["destination-in", 1],
    ["destination-over", 0.1],
  ] as const) {
    pen.globalCompositeOperation = operation;
    pen.globalAlpha = alpha;
    pen.fillRect(-100, -100, 200, 200);
  }
  pen.restore();
  pen.beginPath();
  camera.line(pen, [0, 0, z], [0, 0, 0]);
  pen.stroke();
}

function drawWalls(pen: Pen, camera: Camera, scene: Scene): void {
  const { walls } = scene;
  const open = Math.max(camera.reach, ...Object.values(walls));
  const [front, back] = [walls.front ?? open, -(walls.back ?? open)];
  const [left, right] = [walls.left ?? open, -(walls.right ?? open)];
  const [top, bottom] = [walls.ceiling ?? camera.reach * 0.6, floorOf(scene, camera)];
  const upright = (x: number, y: number, toX: number, toY: number): Point[] => [
    [x, y, bottom],
    [toX, toY, bottom],
    [toX, toY, top],
    [x, y, top],
  ];
  const flat = (z: number): Point[] => [
    [front, left, z],
    [front, right, z],
    [back, right, z],
    [back, left, z],
  ];
  const faces: [number | undefined, Point, Point[]][] = [
    [walls.floor, [0, 0, 1], flat(bottom)],
    [walls.ceiling, [0, 0, -1], flat(top)],
    [walls.front, [-1, 0, 0], upright(front, left, front, right)],
    [walls.back, [1, 0, 0], upright(back, left, back, right)],
    [walls.left, [0, -1, 0], upright(front, left, back, left)],
    [walls.right, [0, 1, 0], upright(front, right, back, right)],
  ];
  for (const [distance, inwards, corners] of faces) {
    // A floor without walls has no edge, and the grid shows it.
    if (distance === undefined || (inwards[2] === 1 && Object.keys(walls).length === 1)) continue;
    // Only the walls behind the sound are filled.
    const facing = camera.facing(inwards);
    if (facing > 0.01 && corners.every((corner) => camera.project(corner))) {
      pen.beginPath();
      for (const corner of corners) if (camera.project(corner)) pen.lineTo(camera.x, camera.y);
      ink(pen, colour("frame"), 0.05 + 0.09 * facing);
      pen.fill();
    }
    pen.beginPath();
    for (const [i, corner] of corners.entries()) camera.line(pen, corners.at(i - 1) ?? corner, corner);
    ink(pen, colour("frame"), facing > -0.01 ? 0.85 : 0.3);
    pen.stroke();
  }
}

function drawCompass(pen: Pen, camera: Camera): void {
  const step = gridStep(camera);
  const radius = step * Math.max(1, Math.floor(camera.radius / step));
  pen.beginPath();
  for (let azimuth = 0; azimuth < 360; azimuth += 3) {
    camera.line(pen, towards(azimuth, 0, radius), towards(azimuth + 3, 0, radius));
    const tick = azimuth % 90 === 0 ? 0.93 : 0.975;
    if (azimuth % 15 === 0) camera.line(pen, towards(azimuth, 0, radius * tick), towards(azimuth, 0, radius));
  }
  ink(pen, colour("frame"), 0.9);
  pen.stroke();
  ink(pen, colour("faint"));
  pen.textAlign = "center";
  camera.project([0, 0, 0]);
  const [x, y] = [camera.x, camera.y];
  for (const [name, azimuth] of [...SIDES, [`${radius} m`, -135] as const]) {
    if (!camera.project(towards(azimuth, 0, radius))) continue;
    const away = Math.hypot(camera.x - x, camera.y - y) || 1;
    pen.fillText(name, camera.x + (24 * (camera.x - x)) / away, camera.y + (15 * (camera.y - y)) / away);
  }
}

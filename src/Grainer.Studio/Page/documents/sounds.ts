import { el } from "../core/dom.js";
import { complain, notify } from "../core/notices.js";
import type { Server } from "../core/server.js";
import type { Studio } from "../core/studio.js";
import type { Change } from "../protocol/editing.js";
import { Banner } from "./banner.js";

/** The server's limit, known here so that a larger file is not sent in vain. */
const MOST_GB = 2;

/** Copies a sound into the studio's folder, and gives the name that it has there, or null if that was cancelled. */
export function upload(server: Server, file: File): Promise<string | null> {
  if (file.size > MOST_GB * 2 ** 30) {
    const advice = "put it beside the score yourself, and name it under sources";
    return Promise.reject(new Error(`The limit for a dropped sound is ${MOST_GB} GB: ${advice}.`));
  }
  const request = new XMLHttpRequest();
  const banner = new Banner("news");
  const bar = el("progress", { "aria-label": "Copied" });
  // A copy that is over at once would only make the page jump.
  const timer = setTimeout(() => banner.show([`Copying ${file.name}`, bar], { Cancel: () => request.abort() }), 400);
  request.upload.addEventListener("progress", ({ loaded, total }) => bar.setAttribute("value", `${loaded / total}`));
  return new Promise<string | null>((resolve, reject) => {
    request.addEventListener("abort", () => resolve(null));
    request.addEventListener("error", () => reject(new Error(`The copying of ${file.name} broke off.`)));
    request.addEventListener("load", () => {
      if (request.status === 200) resolve(request.responseText);
      else reject(new Error(`Not copied: ${request.responseText}`));
    });
    request.open("POST", server.route("/upload", { name: file.name }));
    request.send(file);
  }).finally(() => {
    clearTimeout(timer);
    banner.hide();
  });
}

/** Makes each file a source of the open score. */
export async function addSources(studio: Studio, files: File[]): Promise<void> {
  for (const file of files) await addSource(studio, file).catch(complain);
}

async function addSource({ server, score }: Studio, sound: File): Promise<void> {
  const file = await upload(server, sound);
  const text = score.text.value ?? "";
  const source = file === null ? null : await server.ask("newSource", { text, file });
  if (file === null || source === null) return;
  const { name, isKnown, only } = source;
  if (isKnown) return notify(`The score has ${file} already, as the source “${name}”.`);
  const naming = (list: "streams" | "grains"): Change[] =>
    only === null ? [] : source[list].map((index) => ({ op: "word", path: [list, index, "source"], text: only }));
  await score.change(...naming("streams"), ...naming("grains"), { op: "word", path: ["sources", name], text: file });
  if (score.text.value !== text)
    notify(`Added ${file} as the source “${name}”. Name it as a stream's source to hear it.`);
}

/** Lets the composer pick files, as a drop does. */
export function pickSounds(take: (files: File[]) => void, multiple: boolean): void {
  const input = el("input", { type: "file", multiple });
  input.addEventListener("change", () => take([...(input.files ?? [])]));
  input.click();
}

/** Takes the files that are dropped anywhere on the page, before the editor or the browser can open them. */
export function onDrop(take: (files: File[]) => void): void {
  let depth = 0;
  const steps = { dragenter: 1, dragover: 0, dragleave: -1, drop: Number.NEGATIVE_INFINITY };
  for (const type of ["dragenter", "dragover", "dragleave", "drop"] as const) {
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      depth = Math.max(0, depth + steps[type]);
      document.body.classList.toggle("dropping", depth > 0);
      if (type === "drop") take([...event.dataTransfer.files]);
    };
    addEventListener(type, handle, { capture: true });
  }
}

import { button, el, iconButton, part } from "../core/dom.js";
import { complain } from "../core/notices.js";
import type { Studio } from "../core/studio.js";
import type { Opened } from "../protocol/documents.js";
import { Banner } from "./banner.js";
import { Chooser } from "./chooser.js";
import { ScoreFile } from "./file.js";
import { addSources, onDrop, pickSounds } from "./sounds.js";
import { keepUnsaved } from "./unsaved.js";

const FOLDER = "M1.5 3.5h4.5l1.5 2h7v7.5h-13z";
const ADD_SOUND = "M1.5 7v2M4 4.5v7M6.5 2.5v11M9 9v2.5M12 2v5M9.5 4.5h5M11.5 9.5v1";

/** Opens the score that the address or the command line names, or else shows the start page. */
export async function startDocuments(host: HTMLElement, studio: Studio): Promise<void> {
  const { server } = studio;
  const chooser = new Chooser(server);
  const name = new URLSearchParams(location.search).get("score");
  const opened = await server.ask("open", { name }).catch(complain);
  const file = opened ? showFile(host, studio, opened, chooser) : null;
  if (!file) showStartPage(chooser);

  onDrop((files) => (chooser.element.isConnected ? chooser.start(files) : addSources(studio, files)));
  const saveByKey = (event: KeyboardEvent): void => {
    // On a keyboard of another alphabet, the key's place counts.
    const isS = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() === "s" : event.code === "KeyS";
    if (!isS || !(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey) return;
    event.preventDefault();
    if (!event.repeat) file?.save();
  };
  addEventListener("keydown", saveByKey, { capture: true });
  // A page that "Back" brings out of the browser's cache has lost its line to the server.
  addEventListener("pageshow", (event) => event.persisted && location.reload());
  server.gone.watch((reason) => reason !== null && showLoss(reason, file));
}

function showFile(host: HTMLElement, studio: Studio, opened: Opened, chooser: Chooser): ScoreFile {
  const file = new ScoreFile(studio, opened);
  keepUnsaved(studio, file, opened);
  const mark = el("span", { class: "unsaved", role: "img", "aria-label": "Unsaved", title: "Unsaved" });
  const open = iconButton("Open another score", FOLDER, () => showChooser(chooser).catch(complain));
  const add = iconButton("Add a sound", ADD_SOUND, () => pickSounds((files) => addSources(studio, files), true));
  const save = button("Save", () => file.save(), { title: "Ctrl-S or Cmd-S" });
  host.append(el("span", { class: "name", title: file.name }, file.name), mark, open, add);
  part("actions").prepend(save);
  file.isUnsaved.watch((isUnsaved) => {
    document.title = `${isUnsaved ? "● " : ""}${file.name} – Grainer`;
    mark.style.visibility = isUnsaved ? "visible" : "hidden";
  });
  studio.server.gone.watch((reason) => {
    for (const control of [open, add, save]) control.disabled = reason !== null;
  });
  return file;
}

function showStartPage(chooser: Chooser): void {
  const welcome = el(
    "div",
    { class: "welcome" },
    el("img", { src: "/mark.svg", alt: "", width: 64, height: 64 }),
    el("h2", {}, "Turn a sound into a cloud of grains"),
    el("p", { class: "faint" }, "Hear it, see it move around you, and shape it by hand."),
  );
  document.body.classList.add("starting");
  part("notices").before(el("main", { id: "start" }, welcome, chooser.element));
  const refresh = (): Promise<void> => chooser.refresh().catch(() => {});
  addEventListener("focus", refresh);
  refresh();
}

async function showChooser(chooser: Chooser): Promise<void> {
  await chooser.refresh();
  const dialog = el("dialog", { class: "choosing", "aria-label": "Open another score" });
  const footer = el("footer", {}, el("span", { class: "faint" }, "Unsaved edits are kept until you come back."));
  footer.append(button("Close", () => dialog.close()));
  dialog.append(el("h2", {}, "Open another score"), chooser.element, footer);
  dialog.addEventListener("close", () => dialog.remove());
  document.body.appendChild(dialog).showModal();
}

function showLoss(reason: string, file: ScoreFile | null): void {
  const banner = new Banner("mistake");
  if (!file) {
    banner.show(reason);
    return;
  }
  banner.show(
    `${reason} Nothing can be played or saved until you run “grainer studio” again. Your text is still here.`,
    {
      "Download the text": () => {
        const href = URL.createObjectURL(new Blob([file.text], { type: "application/yaml" }));
        el("a", { href, download: file.name }).click();
      },
    },
  );
}

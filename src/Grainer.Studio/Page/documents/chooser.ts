import { button, el, icon } from "../core/dom.js";
import type { Server } from "../core/server.js";
import type { Offer } from "../protocol/documents.js";
import { pickSounds, upload } from "./sounds.js";

const WAVE = "M1.5 7v2M4 5v6M6.5 2v12M9 4.5v7M11.5 6v4M14 7.5v1";
const SHEET = "M3.5 1.5h6l3 3v10h-9zM6 7.5h4M6 10.5h4";
const INVITATION = "Drop a sound here, and Grainer writes a first score around it.";

/** The open score is in the address, so that a reload keeps it and each score starts with a fresh page. */
function addressOf(score: string): string {
  const address = new URL(location.href);
  address.searchParams.set("score", score);
  return address.href;
}

/** Offers the folder's scores, and a new one around a sound. */
export class Chooser {
  readonly element: HTMLElement;
  readonly #server: Server;
  readonly #scores = el("div", { class: "scores" });
  readonly #status = el("p", { role: "status" }, INVITATION);
  #isBusy = false;

  constructor(server: Server) {
    this.#server = server;
    const pick = button("Choose a sound", () => pickSounds((files) => this.start(files), false), { class: "primary" });
    this.element = el(
      "div",
      { class: "chooser" },
      el("div", {}, el("h3", {}, "Start a piece"), el("div", { class: "dropzone" }, icon(WAVE), this.#status, pick)),
      el("div", {}, el("h3", {}, "Open a score"), this.#scores),
    );
  }

  async refresh(): Promise<void> {
    this.#list(await this.#server.ask("scores", {}));
  }

  async start([file]: File[]): Promise<void> {
    if (!file || this.#isBusy) return;
    this.#isBusy = true;
    try {
      this.#say(`Writing a score around ${file.name}…`);
      const sound = await upload(this.#server, file);
      const started = sound === null ? null : await this.#server.ask("startScore", { sound });
      if (started === null) return this.#say(INVITATION);
      if (started.warnings.length === 0) return location.assign(addressOf(started.name));
      this.#say(`Wrote ${started.name}, but ${started.warnings.join("; ")}.`, true);
      await this.refresh();
    } catch (fault) {
      this.#say(fault instanceof Error ? fault.message : String(fault), true);
    } finally {
      this.#isBusy = false;
    }
  }

  #say(text: string, isTrouble = false): void {
    this.#status.textContent = text;
    this.#status.classList.toggle("trouble", isTrouble);
  }

  #list({ folder, scores }: Offer): void {
    const dates = new Intl.DateTimeFormat(undefined, { dateStyle: "medium" });
    const rows = scores.map(({ name, changed }) => {
      const date = el("time", { class: "faint", "aria-hidden": "true" }, dates.format(new Date(changed)));
      return el("li", {}, el("a", { href: addressOf(name), title: name }, icon(SHEET), el("span", {}, name), date));
    });
    this.#scores.replaceChildren(
      rows.length > 0 ? el("ul", {}, ...rows) : el("p", { class: "none" }, "No scores here yet. Start with a sound."),
      el("p", { class: "folder", title: folder }, folder),
    );
  }
}

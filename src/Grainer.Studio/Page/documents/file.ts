import { choose, complain } from "../core/notices.js";
import { Signal } from "../core/signal.js";
import type { Studio } from "../core/studio.js";
import type { Disk, Opened, Unsaved } from "../protocol/documents.js";
import { Banner } from "./banner.js";

/** Keeps the page's text and the score's file in step, and leaves it to the composer when both have changed. */
export class ScoreFile {
  readonly name: string;
  readonly isUnsaved = new Signal(false);
  /** The revision that the page's text started from, and that it may be saved over. */
  readonly over: Signal<string | null>;
  readonly #studio: Studio;
  readonly #banner = new Banner("warning");
  #disk: Disk;
  /** The last text that the file and the page both had. */
  #shared: string | null;
  /** The state of the file that the banner tells of. */
  #shown: Disk | null = null;
  #saves: Promise<void> = Promise.resolve();

  constructor(studio: Studio, { name, disk }: Opened) {
    this.#studio = studio;
    this.name = name;
    this.#disk = disk;
    this.#shared = disk.text;
    this.over = new Signal(disk.revision);
    studio.score.replace(disk.text ?? "");
    studio.score.text.watch(() => this.#review());
    studio.server.on("disk", (changed) => {
      const isUntouched = this.text === this.#shared;
      this.#disk = changed;
      if (isUntouched && changed.text !== null) studio.score.replace(changed.text);
      this.#review();
    });
  }

  get text(): string {
    return this.#studio.score.text.value ?? "";
  }

  restore({ text, over }: Unsaved): void {
    this.#studio.score.replace(text);
    this.over.value = over;
    this.#review();
  }

  save(): void {
    // A gesture that is still on its way to the text is saved too.
    this.#saves = this.#saves
      .then(() => this.#studio.score.gesture().end())
      .then(() => this.#save(this.over.value, false))
      .catch(complain);
  }

  async #save(over: string | null, mayBecomeUtf8: boolean): Promise<void> {
    const { disk, isSaved, unfit } = await this.#studio.server.ask("save", { text: this.text, over, mayBecomeUtf8 });
    if (unfit !== null) {
      const question = `${this.name} is in the encoding Windows-1252, which has no “${unfit}”. UTF-8 has every character.`;
      const answer = await choose("Change the encoding?", question, ["Cancel", "Save as UTF-8"]);
      return answer === "Cancel" ? undefined : this.#save(over, true);
    }
    this.#disk = disk;
    if (isSaved) this.#agree();
    this.#review();
    if (isSaved) return;
    const question = `Another tab or program has changed ${this.name}. Saving would replace what it wrote.`;
    const answer = await choose("The file has changed", question, ["Cancel", "Overwrite"]);
    return answer === "Cancel" ? undefined : this.#save(disk.revision, mayBecomeUtf8);
  }

  #agree(): void {
    this.#shared = this.#disk.text;
    this.over.value = this.#disk.revision;
  }

  #review(): void {
    const disk = this.#disk;
    if (this.text === disk.text) this.#agree();
    this.isUnsaved.value = this.text !== disk.text;
    const trouble = disk.text === null || disk.revision !== this.over.value ? disk : null;
    if (trouble === this.#shown) return;
    this.#shown = trouble;
    if (trouble === null) this.#banner.hide();
    else this.#tell(trouble);
  }

  #tell({ text, fault }: Disk): void {
    if (text === null) {
      const what = fault === null ? "is no longer on disk" : `can no longer be read (${fault})`;
      this.#banner.show(`${this.name} ${what}. Its text is still here.`, { "Save it again": () => this.save() });
      return;
    }
    this.#banner.show(`${this.name} has changed on disk, and this page has unsaved edits.`, {
      "Keep my text": () => {
        this.#agree();
        this.#review();
      },
      "Take the file's text": () => this.#studio.score.replace(text),
    });
  }
}

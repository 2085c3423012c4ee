import type { Change, Edited } from "../protocol/editing.js";
import type { Piece, Problem, Span } from "../protocol/tab.js";
import { choose, complain } from "./notices.js";
import type { Server } from "./server.js";
import { Signal } from "./signal.js";

/** A drag rewrites the text 30 times a second, which leaves time for the sound. */
const MOVE_MS = 33;

/** What keeps the text and its one undo history. It sets `Score.text` at every change. */
export interface TextEditor {
  /** Changes only the characters that differ. */
  rewrite(text: string): void;
  /** Ends a step of the undo history. */
  endStep(): void;
  /** Scrolls a span into view. */
  reveal(span: Span): void;
}

/** The score's text, which is the only truth, and what the server last made of it. */
export class Score {
  /** With "\n" for every line ending. Null until a score is open. */
  readonly text = new Signal<string | null>(null);
  readonly problems = new Signal<Problem[]>([]);
  /** The last good score, a new object at each good reading. */
  readonly piece = new Signal<Piece | null>(null);
  /** Its length and its streams as text, which changes only when they do. */
  readonly streams = new Signal("");
  /** The editor, once it has loaded. */
  readonly editor = new Signal<TextEditor | null>(null);
  readonly #agreed = new Set<string>();
  readonly #server: Server;
  #version = 0;

  constructor(server: Server) {
    this.#server = server;
    this.text.watch((text) => this.#send(text));
    server.on("reading", ({ version, problems, piece }) => {
      // The spans of an older text would mark the wrong words.
      if (version === this.#version) this.problems.value = problems;
      if (!piece) return;
      this.piece.value = piece;
      this.streams.value = JSON.stringify(piece);
    });
  }

  /** Puts another text in the editor, as one step that can be undone. */
  replace(text: string): void {
    this.editor.value?.endStep();
    this.#write(text);
    this.editor.value?.endStep();
  }

  /** Makes some changes, as one step of the undo history. */
  change(...changes: Change[]): Promise<void> {
    const gesture = this.gesture();
    gesture.move(...changes);
    return gesture.end();
  }

  /** Starts a drag. Each move takes the place of the one before it, so all count from the text as it is now. */
  gesture(): Gesture {
    let start: string | null = null;
    let last: string | null = null;
    let next: Change[] | null = null;
    let isVoid = false;
    let movedAt = Number.NEGATIVE_INFINITY;
    const step = async (): Promise<void> => {
      const rest = movedAt + MOVE_MS - performance.now();
      if (rest > 0) await new Promise((resume) => setTimeout(resume, rest));
      movedAt = performance.now();
      const changes = next;
      next = null;
      if (start === null) {
        start = last = this.text.value;
        this.editor.value?.endStep();
      }
      if (changes === null || start === null || isVoid) return;
      // A first move sounds before the editor has it. Any text typed meanwhile is sent after it, and wins.
      const isHeardAtOnce = last === start && this.text.value === start;
      const edited = await this.#server.ask("edit", { text: start, changes, isHeardAtOnce });
      // Typing or an undo in the middle of a drag wins over it.
      isVoid = !(await this.#agrees(edited)) || this.text.value !== last;
      if (isVoid) return;
      last = edited.text;
      if (isHeardAtOnce && last === start) this.#send(last);
      this.#write(last);
    };
    return {
      move: (...changes) => {
        if (next === null) this.#inTurn(step);
        next = changes;
      },
      end: () => this.#inTurn(async () => this.editor.value?.endStep()),
    };
  }

  #turns: Promise<void> = Promise.resolve();

  /** Each edit waits for those before it, whose text it starts from. */
  #inTurn(work: () => Promise<void>): Promise<void> {
    this.#turns = this.#turns.then(work).catch(complain);
    return this.#turns;
  }

  #send(text: string | null): void {
    if (text === null || this.#server.gone.value !== null) return;
    this.#server.ask("write", { text, version: ++this.#version }).catch(complain);
  }

  #write(text: string): void {
    if (this.editor.value) this.editor.value.rewrite(text);
    else this.text.value = text;
  }

  async #agrees({ shared }: Edited): Promise<boolean> {
    for (const { anchor, keys } of shared.filter((one) => !this.#agreed.has(one.anchor))) {
      const question = `${keys} keys share this value through the anchor &${anchor}, so they would all change.`;
      if ((await choose("A shared value", question, ["Leave it", "Change them all"])) === "Leave it") return false;
      this.#agreed.add(anchor);
    }
    return true;
  }
}

export interface Gesture {
  move(...changes: Change[]): void;
  /** Is settled when the last move is in the text. */
  end(): Promise<void>;
}

import type { DocumentAsks, DocumentNews } from "../protocol/documents.js";
import type { EditingAsks } from "../protocol/editing.js";
import type { PlayingAsks, PlayingNews } from "../protocol/playing.js";
import type { TabAsks, TabNews } from "../protocol/tab.js";
import type { ViewAsks, ViewNews } from "../protocol/views.js";
import { Signal } from "./signal.js";

/** Each question's name, with what it takes and what it gives. */
type Asks = TabAsks & DocumentAsks & EditingAsks & PlayingAsks & ViewAsks;
type News = TabNews & DocumentNews & PlayingNews & ViewNews;
type Message = { tell: string; with: unknown } | { id: number; answer?: unknown; error?: string };

const GONE = "The studio's server has stopped.";

/** The page's line to the server. */
export class Server {
  /** Why the line has closed, or null while it holds. */
  readonly gone = new Signal<string | null>(null);
  readonly #socket = new WebSocket(`ws://${location.host}/talk`);
  readonly #waiting = new Map<number, { resolve(answer: unknown): void; reject(fault: Error): void }>();
  readonly #listeners = new Map<string, ((news: never) => void)[]>();
  readonly #overhearers: [string, (question: never) => void][] = [];
  #asked = 0;
  #tab = "";

  /** Waits until the server has said hello, or has gone. */
  static connect(): Promise<Server> {
    const server = new Server();
    return new Promise((resolve) => {
      server.on("hello", ({ tab }) => {
        server.#tab = tab;
        resolve(server);
      });
      server.gone.watch((reason) => reason !== null && resolve(server));
    });
  }

  private constructor() {
    this.#socket.addEventListener("message", (event: MessageEvent<string>) => this.#hear(JSON.parse(event.data)));
    this.#socket.addEventListener("close", (event) => {
      this.gone.value = event.reason || GONE;
      for (const waiting of this.#waiting.values()) waiting.reject(new Error(GONE));
      this.#waiting.clear();
    });
  }

  /** The address of a request that is too large for a message. */
  route(path: string, query: Record<string, string> = {}): string {
    return `${location.origin}${path}?${new URLSearchParams({ ...query, tab: this.#tab })}`;
  }

  ask<K extends keyof Asks>(name: K, question: Asks[K][0]): Promise<Asks[K][1]> {
    if (this.gone.value !== null) return Promise.reject(new Error(GONE));
    const id = ++this.#asked;
    this.#socket.send(JSON.stringify({ id, ask: name, with: question }));
    for (const [asked, listener] of this.#overhearers) if (asked === name) listener(question as never);
    return new Promise((resolve, reject) => this.#waiting.set(id, { resolve, reject }));
  }

  /** Tells a view of a question that any part of the page asks. */
  overhear<K extends keyof Asks>(name: K, listener: (question: Asks[K][0]) => void): void {
    this.#overhearers.push([name, listener]);
  }

  on<K extends keyof News>(name: K, listener: (news: News[K]) => void): void {
    this.#listeners.set(name, [...(this.#listeners.get(name) ?? []), listener]);
  }

  #hear(message: Message): void {
    if ("tell" in message) {
      for (const listener of this.#listeners.get(message.tell) ?? []) listener(message.with as never);
      return;
    }
    const waiting = this.#waiting.get(message.id);
    this.#waiting.delete(message.id);
    if (message.error === undefined) waiting?.resolve(message.answer);
    else waiting?.reject(new Error(message.error));
  }
}

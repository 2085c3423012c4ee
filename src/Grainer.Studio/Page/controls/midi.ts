import { notify } from "../core/notices.js";
import { Signal } from "../core/signal.js";

export interface MidiListener {
  /** Both are from 0 to 127. */
  controller(number: number, value: number): void;
  /** A velocity of 0 ends the note. */
  note(key: number, velocity: number): void;
  /** A device has gone, and will not end its notes. */
  unplugged(): void;
}

/** Every MIDI input of the computer, on all channels. */
export class Midi {
  /** The names of the connected inputs, or null without access. */
  readonly devices = new Signal<string[] | null>(null);
  readonly #listener: MidiListener;
  #opening: Promise<boolean> | null = null;

  constructor(listener: MidiListener) {
    this.#listener = listener;
    // The browser's question is for the composer to call up; a browser without MIDI rejects the name.
    navigator.permissions
      ?.query({ name: "midi" })
      .then(({ state }) => state === "granted" && this.#request())
      .catch(() => {});
  }

  /** Asks for access, and says why if there is none. */
  async open(): Promise<boolean> {
    const isOpen = await this.#request();
    if (isOpen) return true;
    const isKnown = "requestMIDIAccess" in navigator;
    notify(isKnown ? "The browser gave no access to MIDI devices." : "This browser has no Web MIDI.", "warning");
    return false;
  }

  #request(): Promise<boolean> {
    this.#opening ??= Promise.resolve()
      .then(() => navigator.requestMIDIAccess())
      .then(
        (access) => {
          access.onstatechange = () => this.#connect(access);
          this.#connect(access);
          return true;
        },
        () => {
          this.#opening = null;
          return false;
        },
      );
    return this.#opening;
  }

  #connect(access: MIDIAccess): void {
    const inputs = [...access.inputs.values()].filter((input) => input.state === "connected");
    for (const input of inputs) input.onmidimessage = ({ data }) => data && this.#hear(data);
    if (inputs.length < (this.devices.value?.length ?? 0)) this.#listener.unplugged();
    this.devices.value = inputs.map((input) => input.name ?? "MIDI input");
  }

  #hear([status = 0, first = 0, second = 0]: Uint8Array): void {
    const kind = status & 0xf0;
    if (kind === 0xb0) this.#listener.controller(first, second);
    else if (kind === 0x90) this.#listener.note(first, second);
    else if (kind === 0x80) this.#listener.note(first, 0);
  }
}

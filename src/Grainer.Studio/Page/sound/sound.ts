import type { Started } from "../protocol/playing.js";
import type { CourierOrder, SpeakerOrder, SpeakerReport } from "./blocks.js";

const FADED_MS = 200;

/** The page's way to the sound card: a socket, a worker and an audio worklet. */
export class PageSound {
  readonly #courier = new Worker("/sound/courier.js", { type: "module" });
  #card: { context: AudioContext; loaded: Promise<void> } | null = null;
  #speaker: AudioWorkletNode | null = null;

  /** Opens the sound card. A browser allows that only in answer to a click or a key. */
  wake(rate = this.#card?.context.sampleRate ?? 48000): { context: AudioContext; loaded: Promise<void> } {
    if (this.#card?.context.sampleRate !== rate) {
      void this.#card?.context.close();
      const context = new AudioContext({ sampleRate: rate, latencyHint: "interactive" });
      this.#card = { context, loaded: context.audioWorklet.addModule("/sound/speaker.js") };
    }
    void this.#card.context.resume();
    return this.#card;
  }

  /** Plays what the server has started. The time of a report is the one that is heard now. */
  start(address: string, { blocks }: Started, context: AudioContext, hear: (report: SpeakerReport) => void): void {
    this.stop();
    const speaker = new AudioWorkletNode(context, "speaker", { numberOfInputs: 0, outputChannelCount: [2] });
    const { port1, port2 } = new MessageChannel();
    speaker.port.postMessage({ port: port1, blocks } satisfies SpeakerOrder, [port1]);
    this.#courier.postMessage({ port: port2, address: address.replace("http", "ws") } satisfies CourierOrder, [port2]);
    speaker.port.onmessage = ({ data }: MessageEvent<SpeakerReport>) => {
      const delay = context.baseLatency + (context.outputLatency || 0);
      hear(data === "ended" ? data : { ...data, time: Math.max(0, data.time - delay) });
    };
    speaker.connect(context.destination);
    this.#speaker = speaker;
  }

  stop(): void {
    const speaker = this.#speaker;
    if (!speaker) return;
    this.#speaker = null;
    speaker.port.onmessage = null;
    speaker.port.postMessage("stop");
    setTimeout(() => speaker.disconnect(), FADED_MS);
  }
}

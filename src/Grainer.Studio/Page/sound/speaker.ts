import { BLOCK_FRAMES, HEADER_BYTES, type SpeakerOrder, type SpeakerReport } from "./blocks.js";

declare const sampleRate: number;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: new () => AudioWorkletProcessor): void;

const FADE_SECONDS = 0.01;
const MOST_SECONDS_READY = 0.3;
const BLOCKS_PER_REPORT = 8;
const BLOCKS_PER_REVIEW = 400;

/** Plays blocks on the audio thread, and asks for another as each is used up. */
class Speaker extends AudioWorkletProcessor {
  readonly #queue: ArrayBuffer[] = [];
  #courier: MessagePort | null = null;
  #samples: Float32Array = new Float32Array(0);
  #at = 0;
  #ready = 0;
  #usual = 0;
  #fewest = 0;
  #surplus = 0;
  #played = 0;
  #dropouts = 0;
  #gain = 0;
  #isFlowing = false;
  #isStopped = false;

  constructor() {
    super();
    this.port.onmessage = ({ data }: MessageEvent<SpeakerOrder | "stop">) => {
      if (data === "stop") {
        this.#isStopped = true;
        return;
      }
      this.#courier = data.port;
      this.#courier.onmessage = ({ data: block }: MessageEvent<ArrayBuffer>) => this.#queue.push(block);
      this.#usual = data.blocks;
      this.#keepReady(data.blocks);
    };
  }

  process(_inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    const [left, right] = outputs[0] ?? [];
    const slope = (this.#isStopped ? -1 : 1) / (FADE_SECONDS * sampleRate);
    for (let n = 0; left && right && n < left.length; n++) {
      if (this.#at === this.#samples.length && !this.#next()) break;
      this.#gain = Math.min(Math.max(this.#gain + slope, 0), 1);
      left[n] = this.#gain * (this.#samples[this.#at++] ?? 0);
      right[n] = this.#gain * (this.#samples[this.#at++] ?? 0);
    }
    const isOver = this.#isStopped && (this.#gain === 0 || !this.#isFlowing);
    if (isOver) this.#courier?.postMessage(0);
    return !isOver;
  }

  #keepReady(blocks: number): void {
    if (blocks > this.#ready) this.#courier?.postMessage(blocks - this.#ready);
    this.#ready = Math.max(blocks, this.#ready);
  }

  /** The time that a dropout has added is given back, as far as two seconds have shown it to be spare. */
  #askForNext(): void {
    this.#fewest = Math.min(this.#fewest, this.#queue.length);
    if (this.#played % BLOCKS_PER_REVIEW === 0) {
      this.#surplus = Math.floor(Math.min(this.#ready - this.#usual, (this.#fewest - this.#usual / 2) / 2));
      this.#fewest = this.#ready;
    }
    if (this.#surplus-- > 0) this.#ready--;
    else this.#courier?.postMessage(1);
  }

  #next(): boolean {
    // After a dropout the queue fills again first: one gap is better than many.
    this.#isFlowing ||= this.#queue.length >= Math.max(this.#ready, 1) || this.#queue.at(-1)?.byteLength === 0;
    const block = this.#isFlowing ? this.#queue.shift() : undefined;
    if (block?.byteLength) {
      this.#samples = new Float32Array(block, HEADER_BYTES);
      this.#at = 0;
      this.#askForNext();
      if (this.#played++ % BLOCKS_PER_REPORT === 0) {
        this.#report({ time: new DataView(block).getFloat64(0, true), dropouts: this.#dropouts });
      }
      return true;
    }
    if (block) {
      this.#isStopped = true;
      this.#report("ended");
    } else if (this.#isFlowing) {
      // A computer that fell behind once will do so again, so it gets more time, and keeps a block of it.
      this.#usual = Math.min(this.#usual + 1, this.#ready);
      this.#dropouts++;
      this.#keepReady(Math.ceil(Math.min(1.25 * this.#ready, (MOST_SECONDS_READY * sampleRate) / BLOCK_FRAMES)));
    }
    this.#isFlowing = false;
    this.#gain = 0;
    return false;
  }

  #report(report: SpeakerReport): void {
    this.port.postMessage(report);
  }
}

registerProcessor("speaker", Speaker);

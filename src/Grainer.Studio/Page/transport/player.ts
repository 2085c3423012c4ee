import { complain } from "../core/notices.js";
import { Signal } from "../core/signal.js";
import type { Studio } from "../core/studio.js";
import type { Levels, Listening, Setup } from "../protocol/playing.js";
import { PageSound } from "../sound/sound.js";

const SILENT: Levels = { time: 0, peak: 0, load: 0, dropouts: 0 };
const SEEK_PATIENCE_MS = 1000;

/** Makes the sound follow the playhead, and the playhead the sound. */
export class Player {
  readonly listening: Signal<Listening>;
  readonly levels = new Signal(SILENT);
  readonly #studio: Studio;
  readonly #sound: PageSound | null;
  #turn = 0;
  #dropouts = 0;
  #soughtAt = Number.NEGATIVE_INFINITY;

  constructor(studio: Studio, setup: Setup) {
    const { server, playhead } = studio;
    const tell: typeof server.ask = (name, question) => {
      const answer = server.ask(name, question);
      answer.catch((fault) => server.gone.value === null && complain(fault));
      return answer;
    };
    this.#studio = studio;
    this.#sound = setup.device === null ? new PageSound() : null;
    this.listening = new Signal(setup.listening);

    this.listening.watch(() => playhead.isPlaying.value && this.#start());
    playhead.isPlaying.watch((isPlaying) => (isPlaying ? this.#start() : this.#stop()));
    playhead.loop.watch((span) => tell("loop", { span }));
    playhead.sought.watch(({ time }) => {
      this.#soughtAt = performance.now();
      if (playhead.isPlaying.value) tell("seek", { time });
    });
    for (const set of [playhead.muted, playhead.soloed]) {
      set.watch(() => tell("silence", { muted: [...playhead.muted.value], soloed: [...playhead.soloed.value] }));
    }
    server.gone.watch(() => {
      playhead.isPlaying.value = false;
    });
    server.on("levels", (levels) => {
      if (!playhead.isPlaying.value) return;
      this.levels.value = { ...levels, dropouts: levels.dropouts + this.#dropouts };
      if (!this.#sound) this.#reach(levels.time);
    });
    server.on("stopped", (why) => {
      if (!playhead.isPlaying.value) return;
      if (why === "changed") this.#start();
      else if (why === "failed") playhead.isPlaying.value = false;
      else if (!this.#sound) this.#end();
    });
  }

  #start(): void {
    const turn = ++this.#turn;
    this.#connect(turn).catch((fault) => {
      if (turn !== this.#turn) return;
      complain(fault);
      this.#studio.playhead.isPlaying.value = false;
    });
  }

  async #connect(turn: number): Promise<void> {
    const { server, playhead, score } = this.#studio;
    this.#sound?.stop();
    this.#sound?.wake();
    const { from, to } = playhead.loop.value ?? { from: 0, to: score.piece.value?.length ?? 0 };
    const time = playhead.time < to ? playhead.time : from;
    playhead.report(time, false);
    const started = await server.ask("play", { start: { time, listening: this.listening.value } });
    if (!started || !this.#sound || turn !== this.#turn) return;
    const { context, loaded } = this.#sound.wake(started.rate);
    await loaded;
    if (turn !== this.#turn) return;
    this.#sound.start(server.route("/sound"), started, context, (report) => {
      if (report === "ended") return this.#end();
      this.#dropouts = report.dropouts;
      this.#reach(report.time);
    });
  }

  #reach(time: number): void {
    const { playhead } = this.#studio;
    // What was under way before a seek would pull the playhead back.
    if (performance.now() - this.#soughtAt < SEEK_PATIENCE_MS && Math.abs(time - playhead.time) > 0.3) return;
    playhead.report(time, true);
  }

  #end(): void {
    const { playhead } = this.#studio;
    playhead.isPlaying.value = false;
    playhead.seek(playhead.sought.value.time);
  }

  #stop(): void {
    const { server, playhead } = this.#studio;
    this.#turn++;
    this.#sound?.stop();
    this.#dropouts = 0;
    this.levels.value = { ...SILENT, dropouts: this.levels.value.dropouts };
    playhead.report(playhead.time, false);
    // A server that has gone has stopped by itself.
    server.ask("play", { start: null }).catch(() => null);
  }
}

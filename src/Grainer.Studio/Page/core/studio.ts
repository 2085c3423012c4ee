import type { Playhead } from "./playhead.js";
import type { Score } from "./score.js";
import type { Server } from "./server.js";
import type { Signal } from "./signal.js";

/** What the views share. No view knows another. */
export interface Studio {
  server: Server;
  score: Score;
  playhead: Playhead;
  /** The index of the stream in the inspector and the source view. */
  selected: Signal<number>;
}

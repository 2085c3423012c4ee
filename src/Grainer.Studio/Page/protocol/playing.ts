export interface Loop {
  from: number;
  to: number;
}

/** "score" is the score's own output, which only a device can play. */
export type Listening = "binaural" | "uhj" | "stereo" | "score";

/** What the command line says of playing. */
export interface Setup {
  /** Null if the sound comes from the page. */
  device: string | null;
  listening: Listening;
  from: number;
  loops: boolean;
}

export interface Started {
  rate: number;
  /** The blocks that the page should keep ready. */
  blocks: number;
}

export interface Levels {
  /** The place that a device has reached. The page knows its own. */
  time: number;
  /** Before clipping, with 1 for full scale. */
  peak: number;
  /** The time that the sound takes to make, over the time that it lasts. */
  load: number;
  dropouts: number;
}

export interface PlayingAsks {
  setup: [Record<string, never>, Setup];
  /** Stops, and with a `start` begins anew. The answer is null without one, or if a later "play" came first. */
  play: [{ start: { time: number; listening: Listening } | null }, Started | null];
  seek: [{ time: number }, null];
  loop: [{ span: Loop | null }, null];
  silence: [{ muted: string[]; soloed: string[] }, null];
  /** Turns the head for listening, in degrees. Null hands it back to the score. */
  turn: [{ yawPitchRoll: [number, number, number] | null }, null];
  /** Plays a key of every stream with `notes: live`. Velocity is from 0, which ends the note, to 127. */
  note: [{ key: number; velocity: number }, null];
}

export interface PlayingNews {
  levels: Levels;
  /** "changed" means that the score's rate or output is another, so that playing must start anew. */
  stopped: "ended" | "failed" | "changed";
}

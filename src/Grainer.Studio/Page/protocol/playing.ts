export interface Loop {
  from: number;
  to: number;
}

export interface PlayingAsks {
  /** Turns the head for listening, in degrees. Null hands it back to the score. */
  turn: [{ yawPitchRoll: [number, number, number] | null }, null];
  /** Plays a key of every stream with `notes: live`. Velocity is from 0, which ends the note, to 127. */
  note: [{ key: number; velocity: number }, null];
}

export type PlayingNews = Record<never, never>;

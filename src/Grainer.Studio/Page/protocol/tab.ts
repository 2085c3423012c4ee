/** A stretch of the score's text, in UTF-16 units from its start, with "\n" for every line ending. */
export interface Span {
  start: number;
  end: number;
}

export interface Problem extends Span {
  message: string;
  /** Otherwise it is a warning. */
  isMistake: boolean;
}

export interface Stream {
  name: string;
  start: number;
  length: number;
  /** By the score or the command line. */
  isMuted: boolean;
}

/** What every view knows of the last good score. Times are in seconds. */
export interface Piece {
  length: number;
  streams: Stream[];
  /** Whether a stream has `notes: live`. */
  awaitsNotes: boolean;
}

export interface Reading {
  version: number;
  problems: Problem[];
  /** Null while the text is broken. */
  piece: Piece | null;
}

export interface TabAsks {
  write: [{ text: string; version: number }, null];
}

export interface TabNews {
  hello: { tab: string };
  reading: Reading;
  warning: string;
}

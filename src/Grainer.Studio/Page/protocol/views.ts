/** Floats of 32 bits, in base 64. */
export type Packed = string;

/** Metres to the front, to the left and up. */
export type Point = [number, number, number];

/** A key of a keyboard, in seconds of the piece. */
export interface LiveNote {
  /** How many had been struck, with this one. */
  number: number;
  note: number;
  velocity: number;
  start: number;
  /** Null while it is down. */
  held: number | null;
}

export interface Stretch {
  from: number;
  to: number;
  /** Whether all grains that sound then are wanted, with their paths, or only those that start. */
  isSounding: boolean;
  /** At −1, single grains are wanted too. */
  firstStream: number;
  lastStream: number;
  /** Without a list, one note at the root stands for the live ones. */
  notes: LiveNote[] | null;
}

export interface PackedMarks {
  from: number;
  to: number;
  /** Whether grains were left out, or stand for others like them. */
  isSample: boolean;
  grains: Packed;
  paths: Packed;
  envelopes: Packed;
  sources: string[];
  /** The score's yaw, pitch and roll at the start, and again at the end. */
  head: number[];
}

/** A stream's mean place, and how it is written. */
export interface Home {
  point: Point;
  azimuth: number;
  elevation: number;
  distance: number;
  isCartesian: boolean;
  hasPlainDistance: boolean;
  hasNotes: boolean;
  /** Where its last note ends, in seconds. */
  end: number;
}

export interface Scene {
  walls: Partial<Record<"front" | "back" | "left" | "right" | "ceiling" | "floor", number>>;
  speakers: { channel: number; point: Point }[];
  streams: Home[];
  hasSingles: boolean;
}

export interface Spread {
  low: number;
  mean: number;
  high: number;
}

export interface Sound {
  name: string;
  kind: "samples" | "partials" | "live";
  duration: number;
  loops: boolean;
  /** Changes when it is loaded anew. */
  stamp: number;
}

export type Descriptor = "loudness" | "brightness" | "fundamental" | "noisiness";

/** What a stream reads, and where. */
export interface Reads {
  stream: number;
  sources: Sound[];
  key: "position" | "scan";
  span: Spread;
  /** The seconds that a position adds to a scan. */
  offset: number;
  match: Partial<Record<Descriptor, { span: Spread; isPlain: boolean }>> | null;
  like: string | null;
}

export interface Wave {
  columns: number;
  /** For each column of a recording: the least sample, the greatest, and their RMS. */
  levels: Packed;
  /** For each strong partial, column by column: its frequency and amplitude. */
  tracks: Packed;
}

export interface Dots {
  /** The seconds from one row to the next. */
  step: number;
  isSample: boolean;
  sources: Record<string, Packed>;
}

/** Each answer is null if there is no good score yet, or if a newer question of its name has come. */
export interface ViewAsks {
  sounding: [Stretch, PackedMarks | null];
  haze: [Stretch, PackedMarks | null];
  strips: [Stretch, PackedMarks | null];
  scene: [Record<string, never>, Scene | null];
  reads: [{ stream: number }, Reads | null];
  wave: [{ source: string }, Wave | null];
  dots: [{ sources: string[]; across: Descriptor; up: Descriptor }, Dots | null];
}

export type ViewNews = Record<never, never>;

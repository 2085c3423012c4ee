/** The score's file. One that is missing has no revision, and one that cannot be read has a fault. */
export interface Disk {
  text: string | null;
  revision: string | null;
  fault: string | null;
}

/** A text that was not saved, the revision of the file that it started from, and the visit in which it was written. */
export interface Unsaved {
  text: string;
  over: string | null;
  visit: string;
}

export interface Opened {
  name: string;
  /** Tells this file from those of its name in other folders. */
  key: string;
  visit: string;
  disk: Disk;
  /** What pages that are closed have left unsaved, the latest first. */
  left: Unsaved[];
}

export interface Offer {
  folder: string;
  scores: { name: string; changed: string }[];
}

export interface NewSource {
  name: string;
  /** Whether the file is a source already. */
  isKnown: boolean;
  /** The only source so far, and the streams and single grains that read it without naming it. */
  only: string | null;
  streams: number[];
  grains: number[];
}

/** The score's own output, and what else there is. */
export interface Outputs {
  stem: string;
  format: string;
  order: number;
  bits: number;
  ownLayout: string | null;
  layouts: string[];
}

export interface ExportSettings {
  name: string;
  format: string;
  order: number;
  /** Null for the score's own. */
  layout: string | null;
  bits: number;
  normalize: number | null;
  loudness: number | null;
  from: number;
  to: number | null;
}

export interface ExportReport {
  seconds: number;
  channels: number;
  peak: number;
  clipped: number;
  loudness: number | null;
  warnings: string[];
}

export interface DocumentAsks {
  scores: [Record<string, never>, Offer];
  /** Opens a score of the offer or, with no name, that of the command line if there is one. */
  open: [{ name: string | null }, Opened | null];
  /** Writes a starting score around a sound that was sent to /sound. */
  startScore: [{ sound: string }, { name: string; warnings: string[] } | null];
  /** Does not save over another revision, nor with a character that is `unfit` for the file's encoding. */
  save: [
    { text: string; over: string | null; mayBecomeUtf8: boolean },
    { disk: Disk; isSaved: boolean; unfit: string | null },
  ];
  /** Keeps this visit's unsaved text, or none, and forgets that of another. */
  keep: [{ text: string | null; over: string | null; forget: string | null }, null];
  newSource: [{ text: string; file: string }, NewSource | null];
  outputs: [Record<string, never>, Outputs];
  /** Cancels the export before it, whose answer is then null. There is no report if the name is taken. */
  export: [
    { job: (ExportSettings & { text: string; mayReplace: boolean }) | null },
    { report: ExportReport | null } | null,
  ];
}

export interface DocumentNews {
  /** Something other than this page has changed the file. */
  disk: Disk;
  /** The share of an export that is done. */
  exported: number;
}

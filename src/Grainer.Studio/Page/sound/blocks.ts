/**
 * The socket at /sound carries blocks: the place in the piece as a double, then stereo frames of floats. The page asks
 * for each by sending a byte, so the sound card's clock paces the server. An empty block is the end.
 */
export const BLOCK_FRAMES = 256;
export const HEADER_BYTES = 8;

export interface SpeakerOrder {
  /** To the courier. */
  port: MessagePort;
  blocks: number;
}

export interface CourierOrder {
  /** To the speaker. */
  port: MessagePort;
  address: string;
}

export type SpeakerReport = { time: number; dropouts: number } | "ended";

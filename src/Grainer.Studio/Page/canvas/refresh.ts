import { complain } from "../core/notices.js";
import type { Server } from "../core/server.js";

/**
 * Makes a function that has some work done soon, however often it is called. The work rests for twice as long as it
 * took, so that a costly score leaves most of the processor to the sound.
 */
export function refresher(server: Server, restMs: number, work: () => Promise<void>): () => void {
  let isWanted = false;
  let isBusy = false;
  const run = async () => {
    isBusy = true;
    while (isWanted && server.gone.value === null) {
      isWanted = false;
      const began = performance.now();
      await work().catch((fault) => server.gone.value === null && complain(fault));
      const rest = Math.max(restMs, Math.min(2 * (performance.now() - began), 20 * restMs));
      await new Promise((resume) => setTimeout(resume, rest));
    }
    isBusy = false;
  };
  return () => {
    isWanted = true;
    if (!isBusy) void run();
  };
}

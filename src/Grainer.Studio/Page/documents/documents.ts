import { complain } from "../core/notices.js";
import type { Studio } from "../core/studio.js";

export function startDocuments(host: HTMLElement, { server, score }: Studio): void {
  server.ask("open", {}).then(({ name, text }) => {
    host.textContent = name;
    score.replace(text);
  }, complain);
}

import { complain } from "../core/notices.js";
import type { Studio } from "../core/studio.js";
import type { Opened, Unsaved } from "../protocol/documents.js";
import { Banner } from "./banner.js";
import type { ScoreFile } from "./file.js";

const KEEP_MS = 400;

/**
 * Keeps unsaved text twice. The tab's own copy comes back at a reload. The server's outlasts the tab, and a studio that
 * starts again on another port, where the browser would not show it the first.
 */
export function keepUnsaved({ server, score }: Studio, file: ScoreFile, { key, visit, left }: Opened): void {
  const own = remembered(key);
  let timer: number | undefined;

  const keep = (forget: string | null = null): void => {
    clearTimeout(timer);
    timer = undefined;
    const text = file.isUnsaved.value ? file.text : null;
    const over = file.over.value;
    remember(key, text === null ? null : { text, over, visit });
    if (server.gone.value === null) server.ask("keep", { text, over, forget }).catch(complain);
  };

  const banner = new Banner("news");
  const offer = ([latest, ...older]: Unsaved[]): void => {
    if (!latest) {
      banner.hide();
      return;
    }
    const settle = (): void => {
      keep(latest.visit);
      offer(older);
    };
    if (latest.text === file.text) {
      settle();
      return;
    }
    banner.show(`Edits to ${file.name} were left unsaved when its page was last open.`, {
      "Restore them": () => {
        file.restore(latest);
        settle();
      },
      "Discard them": settle,
    });
  };

  if (own) {
    file.restore(own);
    keep(own.visit);
  }
  offer(left.filter((one) => one.visit !== own?.visit));

  const keepSoon = (): void => {
    timer ??= setTimeout(keep, KEEP_MS);
  };
  score.text.watch(keepSoon);
  file.over.watch(keepSoon);
  file.isUnsaved.watch(() => keep());
  addEventListener("pagehide", () => keep());
  addEventListener("beforeunload", (event) => {
    keep();
    if (file.isUnsaved.value && server.gone.value !== null) event.preventDefault();
  });
}

function remembered(key: string): Unsaved | null {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? "null");
  } catch {
    return null;
  }
}

function remember(key: string, unsaved: Unsaved | null): void {
  try {
    sessionStorage.removeItem(key);
    if (unsaved) sessionStorage.setItem(key, JSON.stringify(unsaved));
  } catch {
    // The browser's storage is full or forbidden, and the server's copy will be offered.
  }
}

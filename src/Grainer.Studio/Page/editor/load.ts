import { el } from "../core/dom.js";
import { colour, isDark } from "../core/theme.js";

/** Loads Monaco, and keeps it in the page's colours. */
export async function loadMonaco(): Promise<void> {
  await new Promise<void>((resolve, reject) => {
    const loader = document.head.appendChild(el("script", { src: "/vs/loader.js" }));
    loader.addEventListener("error", () => reject(new Error("the editor could not be loaded")));
    loader.addEventListener("load", () => {
      require.config({ paths: { vs: `${location.origin}/vs` } });
      require(["vs/editor/editor.main"], () => resolve(), reject);
    });
  });
  isDark.watch((dark) => {
    const inks = { comment: "faint", type: "accent", number: "warning", string: "text", keyword: "good" };
    monaco.editor.defineTheme("grainer", {
      base: dark ? "vs-dark" : "vs",
      inherit: true,
      rules: Object.entries({
        ...inks,
        "number.float": "warning",
        namespace: "good",
        operators: "faint",
        delimiter: "faint",
      }).map(([token, ink]) => ({ token: `${token}.yaml`, foreground: colour(ink) })),
      colors: {
        "editor.background": colour("panel"),
        "editor.foreground": colour("text"),
        "editor.lineHighlightBackground": colour("stage"),
        "editorError.foreground": colour("mistake"),
        "editorWarning.foreground": colour("warning"),
        "editorWidget.background": colour("raised"),
        "editorWidget.border": colour("line"),
        "editorLineNumber.foreground": colour("faint"),
        "editorLineNumber.activeForeground": colour("text"),
      },
    });
    monaco.editor.setTheme("grainer");
  });
}

import { button, el, icon, say } from "../core/dom.js";
import type { Studio } from "../core/studio.js";
import type { Problem } from "../protocol/tab.js";
import { rangeOf } from "./spans.js";

const MISTAKE = "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M6 6l4 4M10 6l-4 4";
const WARNING = "M8 2.5 14 13H2zM8 6.5v3M8 11.2v.1";

/** Marks each mistake and warning in the text, and lists them under it. */
export function showProblems(
  host: HTMLElement,
  editor: monaco.editor.Editor,
  model: monaco.editor.Model,
  { score }: Studio,
): void {
  const summary = el("p", { role: "status" });
  const list = el("ul", { "aria-label": "Problems" });
  const tray = host.appendChild(el("div", { class: "problems" }, summary, list));

  function row(problem: Problem): HTMLElement {
    const range = rangeOf(model, problem);
    const show = (): void => {
      if (problem.end > 0) editor.setSelection(range);
      editor.revealRangeInCenterIfOutsideViewport(range);
      editor.focus();
    };
    const label = [
      icon(problem.isMistake ? MISTAKE : WARNING),
      el("span", { title: problem.message }, problem.message),
      problem.end > 0 && el("small", {}, `line ${range.startLineNumber}`),
    ];
    return el("li", {}, button(label, show, { class: problem.isMistake ? "is-mistake" : "is-warning" }));
  }

  score.problems.watch((problems) => {
    const { Error: mistake, Warning: warning } = monaco.MarkerSeverity;
    const markers = problems
      .filter((one) => one.end > 0)
      .map((one) => ({ ...rangeOf(model, one), message: one.message, severity: one.isMistake ? mistake : warning }));
    monaco.editor.setModelMarkers(model, "grainer", markers);

    const mistakes = problems.filter((one) => one.isMistake).length;
    const counts = [count(mistakes, "mistake"), count(problems.length - mistakes, "warning")].filter(Boolean);
    const sound = score.piece.value ? " The last good score plays on." : " Nothing can play yet.";
    say(summary, counts.length > 0 ? `${counts.join(" and ")}.${mistakes > 0 ? sound : ""}` : "");
    list.replaceChildren(...problems.map(row));
    tray.classList.toggle("is-empty", problems.length === 0);
  });
}

function count(number: number, what: string): string {
  return number === 0 ? "" : `${number} ${what}${number === 1 ? "" : "s"}`;
}

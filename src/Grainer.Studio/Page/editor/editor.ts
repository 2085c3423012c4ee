import { el } from "../core/dom.js";
import type { Studio } from "../core/studio.js";
import { colour } from "../core/theme.js";
import { followCursor, offerHelp } from "./help.js";
import { loadMonaco } from "./load.js";
import { dragNumbers, stepNumbers } from "./numbers.js";
import { showProblems } from "./problems.js";
import { difference, rangeOf } from "./spans.js";

/** The score's text in Monaco, which keeps the one undo history. */
export async function startEditor(host: HTMLElement, studio: Studio): Promise<void> {
  const { score } = studio;
  const body = el("div", { class: "body" });
  host.append(el("div", { class: "head" }, el("h2", {}, "Score")), body);
  await loadMonaco();
  await new Promise<void>((opened) => score.text.watch((text) => text !== null && opened()));

  const model = monaco.editor.createModel(score.text.value ?? "", "yaml");
  model.setEOL(0);
  model.updateOptions({ bracketColorizationOptions: { enabled: false } });
  model.onDidChangeContent(() => {
    score.text.value = model.getValue();
  });
  const editor = monaco.editor.create(body, {
    model,
    ariaLabel: "The score",
    automaticLayout: true,
    fixedOverflowWidgets: true,
    fontFamily: colour("mono"),
    fontSize: 12.5,
    lineHeight: 19,
    lineNumbersMinChars: 3,
    lineDecorationsWidth: 10,
    tabSize: 2,
    wordWrap: "on",
    wrappingIndent: "deepIndent",
    folding: false,
    renderFinalNewline: "on",
    dragAndDrop: false,
    quickSuggestions: { other: true, strings: true },
    wordBasedSuggestions: "off",
    acceptSuggestionOnEnter: "smart",
    suggest: { snippetsPreventQuickSuggestions: false },
    occurrencesHighlight: "off",
    "bracketPairColorization.enabled": false,
    minimap: { enabled: false },
    stickyScroll: { enabled: false },
    scrollBeyondLastLine: false,
    overviewRulerBorder: false,
    scrollbar: { verticalScrollbarSize: 8, useShadows: false },
    unicodeHighlight: { ambiguousCharacters: false },
  });
  score.editor.value = {
    rewrite(text) {
      const change = difference(model.getValue(), text);
      if (change.start === change.end && change.text === "") return;
      model.pushEditOperations(null, [{ range: rangeOf(model, change), text: change.text }], () => null);
    },
    endStep: () => model.pushStackElement(),
    reveal: (span) => editor.revealRangeInCenterIfOutsideViewport(rangeOf(model, span)),
  };
  showProblems(host, editor, model, studio);
  offerHelp(studio);
  followCursor(editor, model, studio);
  dragNumbers(body, editor, model, studio);
  stepNumbers(editor, model, studio);

  // Monaco hears these keys only while it has the focus, and a gesture leaves that elsewhere.
  addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    const isTyping = event.target instanceof Element && event.target.closest(".monaco-editor, dialog, [type=text]");
    if (!(event.ctrlKey || event.metaKey) || isTyping || (key !== "z" && key !== "y")) return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) model.redo();
    else model.undo();
  });
}

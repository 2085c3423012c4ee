import type { Studio } from "../core/studio.js";
import { pointing, rangeOf } from "./spans.js";

/** Completes keys, forms and names, and explains a key under the pointer. Without a server there is no help. */
export function offerHelp({ server }: Studio): void {
  const { CompletionItemKind: kinds, CompletionItemInsertTextRule: rules } = monaco.languages;
  monaco.languages.registerCompletionItemProvider("yaml", {
    triggerCharacters: ["{"],
    async provideCompletionItems(model, position) {
      const found = await server.ask("complete", pointing(model, position)).catch(() => null);
      if (!found) return { suggestions: [] };
      const range = rangeOf(model, found.span);
      return {
        suggestions: found.suggestions.map((one, index) => ({
          label: { label: one.label, description: one.help },
          kind: { key: kinds.Property, form: kinds.Snippet, word: kinds.EnumMember }[one.kind],
          documentation: one.default ? `${one.help} By default ${one.default}.` : one.help,
          insertText: one.snippet,
          insertTextRules: rules.InsertAsSnippet,
          sortText: String(index).padStart(5, "0"),
          range,
          command: { id: one.leadsOn ? "editor.action.triggerSuggest" : "hideSuggestWidget", title: "" },
        })),
      };
    },
  });

  monaco.languages.registerHoverProvider("yaml", {
    async provideHover(model, position) {
      const asked = pointing(model, position);
      const key = await server.ask("explain", asked).catch(() => null);
      if (!key?.help || asked.offset < key.span.start || asked.offset > key.span.end) return null;
      const lines = [key.help, key.range && `Takes: ${key.range}`, key.default && `Default: ${key.default}`];
      return { range: rangeOf(model, key.span), contents: [{ value: lines.filter(Boolean).map(plain).join("  \n") }] };
    },
  });
}

/** Selects the stream that the composer puts the cursor in. */
export function followCursor(editor: monaco.editor.Editor, model: monaco.editor.Model, studio: Studio): void {
  let timer = 0;
  const follow = async (): Promise<void> => {
    const word = await studio.server.ask("explain", pointing(model, editor.getPosition())).catch(() => null);
    const [key, index] = word?.path ?? [];
    const streams = studio.score.piece.value?.streams.length ?? 0;
    if (key === "streams" && typeof index === "number" && index < streams) studio.selected.value = index;
  };
  editor.onDidChangeCursorPosition(({ source }) => {
    // A gesture elsewhere moves the cursor too, and must keep its stream.
    if (source === "modelChange" || !editor.hasTextFocus()) return;
    clearTimeout(timer);
    timer = setTimeout(follow, 40);
  });
}

/** Markdown that shows a text as it is. */
function plain(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, "\\$&");
}

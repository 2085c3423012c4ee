/** The part of Monaco's API that the editor uses. The package that carries Monaco has no types. */
declare namespace monaco {
  interface Position {
    lineNumber: number;
    column: number;
  }

  interface Range {
    startLineNumber: number;
    startColumn: number;
    endLineNumber: number;
    endColumn: number;
  }

  const KeyMod: { Alt: number; Shift: number };
  const KeyCode: { UpArrow: number; DownArrow: number };
  const MarkerSeverity: { Error: number; Warning: number };

  namespace languages {
    const CompletionItemKind: { Property: number; Snippet: number; EnumMember: number };
    const CompletionItemInsertTextRule: { InsertAsSnippet: number };

    interface CompletionItem {
      label: { label: string; description: string };
      kind: number;
      documentation: string;
      insertText: string;
      insertTextRules: number;
      sortText: string;
      range: Range;
      command: { id: string; title: string };
    }

    function registerCompletionItemProvider(
      language: string,
      provider: {
        triggerCharacters: string[];
        provideCompletionItems(model: editor.Model, position: Position): Promise<{ suggestions: CompletionItem[] }>;
      },
    ): void;
    function registerHoverProvider(
      language: string,
      provider: {
        provideHover(
          model: editor.Model,
          position: Position,
        ): Promise<{ range: Range; contents: { value: string }[] } | null>;
      },
    ): void;
  }

  namespace editor {
    const MouseTargetType: { CONTENT_TEXT: number };

    interface Model {
      getValue(): string;
      getVersionId(): number;
      getLineContent(line: number): string;
      getPositionAt(offset: number): Position;
      getOffsetAt(position: Position): number;
      setEOL(lineFeed: 0): void;
      updateOptions(options: Record<string, unknown>): void;
      undo(): void;
      redo(): void;
      pushStackElement(): void;
      pushEditOperations(before: null, edits: { range: Range; text: string }[], after: () => null): void;
      onDidChangeContent(listener: () => void): void;
    }

    interface Editor {
      revealRangeInCenterIfOutsideViewport(range: Range): void;
      focus(): void;
      hasTextFocus(): boolean;
      getPosition(): Position;
      setSelection(range: Range): void;
      getTargetAtClientPoint(x: number, y: number): { type: number; position: Position | null } | null;
      getScrolledVisiblePosition(position: Position): { left: number } | null;
      createDecorationsCollection(): {
        set(decorations: { range: Range; options: { inlineClassName: string; stickiness: number } }[]): void;
      };
      addAction(action: { id: string; label: string; keybindings: number[]; run(): Promise<void> }): void;
      trigger(source: string, action: string, payload: null): void;
      onDidChangeCursorPosition(listener: (event: { source: string }) => void): void;
    }

    interface Theme {
      base: "vs" | "vs-dark";
      inherit: boolean;
      rules: { token: string; foreground: string }[];
      colors: Record<string, string>;
    }

    function createModel(text: string, language: string): Model;
    function create(host: HTMLElement, options: Record<string, unknown>): Editor;
    function defineTheme(name: string, theme: Theme): void;
    function setModelMarkers(
      model: Model,
      owner: string,
      markers: (Range & { message: string; severity: number })[],
    ): void;
    function setTheme(name: string): void;
  }
}

/** Monaco's loader of modules. */
declare const require: {
  (modules: string[], loaded: () => void, failed: (fault: Error) => void): void;
  config(settings: { paths: Record<string, string> }): void;
};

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

  namespace editor {
    interface Model {
      getValue(): string;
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
    function setTheme(name: string): void;
  }
}

/** Monaco's loader of modules. */
declare const require: {
  (modules: string[], loaded: () => void, failed: (fault: Error) => void): void;
  config(settings: { paths: Record<string, string> }): void;
};

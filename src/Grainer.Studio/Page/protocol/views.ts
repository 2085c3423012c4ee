export type ViewAsks = Record<never, never>;

export type ViewNews = Record<never, never>;

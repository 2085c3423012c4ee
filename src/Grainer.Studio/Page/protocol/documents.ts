export interface DocumentAsks {
  open: [Record<string, never>, { name: string; text: string }];
}

export type DocumentNews = Record<never, never>;

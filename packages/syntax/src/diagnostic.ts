/** A place in a text. Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** A fault in the input, or a warning about it. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  /** A stable name for the kind of fault. */
  readonly code: string;
  readonly message: string;
  readonly place?: Place;
  /** The text of the line at `place`. */
  readonly sourceLine?: string;
  readonly suggestion?: string;
}

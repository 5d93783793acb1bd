/** What the page and its worker say to each other. */
import type { Progress } from '@lrsx/prove';
import type { Diagnostic } from '@lrsx/syntax';

/** From the page. A worker serves one `prove`. */
export type Request =
  { readonly kind: 'prove'; readonly source: string; readonly title: string } | { readonly kind: 'cancel' };

/** How a run ends. */
export type Outcome =
  | {
      readonly kind: 'report';
      readonly fragment: string;
      readonly html: string;
      readonly latex: string;
      readonly interrupted: boolean;
    }
  | { readonly kind: 'faults'; readonly diagnostics: readonly Diagnostic[] }
  /** The worker was ended by force, and left no result. */
  | { readonly kind: 'stopped' }
  | { readonly kind: 'crash'; readonly message: string };

/** From the worker. */
export type Reply = Outcome | { readonly kind: 'progress'; readonly event: Progress };

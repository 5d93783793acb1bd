/** The side of the service that runs in a thread of its own, and the messages between the two. All are plain data. */
import { createSession, type Progress, type ProofResult } from '@lrsx/prove';
import type { Calculus, Diagnostic } from '@lrsx/syntax';
import { isLeft } from 'fp-ts/lib/Either.js';

/** To the thread. It is given one `prove` at a time. */
export type Request =
  { readonly kind: 'prove'; readonly calculus: Calculus; readonly effort: number } | { readonly kind: 'cancel' };

/** From the thread. Each `prove` ends with one `proof`, `refusal` or `crash`. */
export type Reply =
  | { readonly kind: 'progress'; readonly event: Progress }
  /** It has only the laws of which there is news. */
  | { readonly kind: 'update'; readonly proof: ProofResult }
  | { readonly kind: 'proof'; readonly proof: ProofResult }
  | { readonly kind: 'refusal'; readonly diagnostics: readonly Diagnostic[] }
  | { readonly kind: 'crash'; readonly message: string };

/** The handler of a thread's requests. It keeps the work that an edit does not touch. */
export function createProver(reply: (message: Reply) => void): (request: Request) => void {
  const session = createSession();
  let controller = new AbortController();
  return (request) => {
    controller.abort();
    if (request.kind === 'cancel') return;
    controller = new AbortController();
    const onProgress = (event: Progress): void => reply({ kind: 'progress', event });
    const onUpdate = (proof: ProofResult): void => reply({ kind: 'update', proof });
    session
      .prove(request.calculus, { effort: request.effort, signal: controller.signal, onProgress, onUpdate })
      .then((proof) =>
        reply(isLeft(proof) ? { kind: 'refusal', diagnostics: proof.left } : { kind: 'proof', proof: proof.right }),
      )
      .catch((error) => reply({ kind: 'crash', message: error instanceof Error ? error.message : String(error) }));
  };
}

import type { Progress } from '@lrsx/prove';
import type { Outcome, Reply, Request } from './messages.js';

/** A proof under way. */
export interface Run {
  readonly outcome: Promise<Outcome>;
  cancel(): void;
}

/** How long a cancelled worker has to hand over the verdicts so far, before it is ended by force. */
const GRACE_MS = 2000;

/** Starts a proof in a worker of its own, which ends with the run and takes its memory along. */
export function startRun(source: string, title: string, onProgress: (event: Progress) => void): Run {
  const worker = new Worker('worker.js');
  const send = (request: Request): void => worker.postMessage(request);
  let finish: (outcome: Outcome) => void;
  const outcome = new Promise<Outcome>((resolve) => (finish = resolve)).finally(() => worker.terminate());
  worker.onmessage = ({ data }: MessageEvent<Reply>) =>
    data.kind === 'progress' ? onProgress(data.event) : finish(data);
  worker.onerror = ({ message }) => finish({ kind: 'crash', message: message || 'The prover could not be loaded.' });
  send({ kind: 'prove', source, title });
  return {
    outcome,
    cancel() {
      send({ kind: 'cancel' });
      setTimeout(() => finish({ kind: 'stopped' }), GRACE_MS);
    },
  };
}

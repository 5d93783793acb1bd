/**
 * Sees that a run of `lrsx prove` ends in time. The prover is first asked to stop, since it then says most. If it does
 * not answer, its thread is ended, and the result is put together from the verdicts that it had told.
 */
import type { Progress, ProofResult } from '@lrsx/prove';
import { Failure, failureOf } from './failure.js';
import type { News, Order, Read, Request } from './proving.js';
import type { Terminal } from './terminal.js';
import type { Thread } from './thread.js';

/** How long a prover that is asked to stop may take, in milliseconds. */
const GRACE = 400;
/** Node's timers take no longer delay. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** What a run came to. */
export interface Ending {
  /** Both are missing if the run ended while the file was read. */
  readonly input?: Read;
  readonly proof?: ProofResult;
  /** Why the thread died, if it did. */
  readonly fault?: Failure;
}

/** Who follows a run. */
export interface Listeners {
  onProgress(event: Progress): void;
  willRead?(path: string, state: string): void;
}

/** For a terminal without threads: the prover in the calling one, where it stops only by itself. */
async function inThisThread(terminal: Terminal): Promise<Thread> {
  const { serveProofs } = await import('./proving.js');
  let listener: (news: never) => void;
  const send = serveProofs(terminal, (news) => listener(news as never));
  return {
    send,
    listen: (next) => (listener = next),
    ended: new Promise(() => {}),
    end: () => send({ kind: 'close' }),
  };
}

function updated(known: ProofResult | undefined, update: ProofResult): ProofResult {
  if (!known) return update;
  const warnings = new Map([...known.warnings, ...update.warnings].map((each) => [JSON.stringify(each), each]));
  const results = known.results.map((result) => update.results.find(({ name }) => name === result.name) ?? result);
  const interrupted = results.some(({ verdict }) => verdict !== 'correct' && verdict !== 'incorrect');
  return { ...update, interrupted, results, warnings: [...warnings.values()] };
}

export class Supervisor {
  private thread: Thread | undefined;

  constructor(private readonly terminal: Terminal) {}

  /** Ends soon after `signal` or the request's deadline. Throws a `Failure` for bad input. */
  async run(request: Request, signal: AbortSignal, listeners: Listeners): Promise<Ending> {
    const { terminal } = this;
    const thread = (this.thread ??= terminal.startThread?.({ kind: 'prove' }) ?? (await inThisThread(terminal)));
    const send = (order: Order): void => thread.send(order);
    const timers: NodeJS.Timeout[] = [];
    let [input, proof]: [Read?, ProofResult?] = [];
    let stop = (): void => {};
    try {
      return await new Promise<Ending>((resolve, reject) => {
        const abandon = (fault?: Failure): void => {
          if (this.thread === thread) this.close();
          resolve({ input, proof, fault });
        };
        stop = () => {
          send({ kind: 'stop' });
          // News that is already on its way is heard first.
          timers.push(setTimeout(() => setImmediate(() => timers.length > 0 && abandon()), GRACE));
        };
        thread.ended.then(
          () => abandon(failureOf(new Error('the thread of the prover has ended'))),
          (error: unknown) => abandon(failureOf(error)),
        );
        thread.listen((news: News) => {
          if (news.kind === 'reading') listeners.willRead?.(news.path, news.state);
          else if (news.kind === 'read') input = news.input;
          else if (news.kind === 'progress') listeners.onProgress(news.event);
          else if (news.kind === 'failure') reject(new Failure(news.message, news.exitCode, news.diagnostics));
          else if (news.kind === 'update') proof = updated(proof, news.proof);
          else resolve({ input, proof: news.proof });
        });
        send({ kind: 'prove', request });
        const delay = (request.deadline ?? Infinity) - Date.now();
        if (delay < LONGEST_DELAY) timers.push(setTimeout(stop, Math.max(delay, 0)));
        if (signal.aborted) stop();
        else signal.addEventListener('abort', stop);
      });
    } finally {
      timers.splice(0).forEach(clearTimeout);
      signal.removeEventListener('abort', stop);
    }
  }

  /** Ends the thread. A later run starts another. */
  close(): void {
    this.thread?.listen(() => {});
    this.thread?.end();
    this.thread = undefined;
  }
}

/** The part of `lrsx prove` that may take long: it reads the file and proves. supervisor.ts gives the orders. */
import { createSession, type Executor, isLarge, type Progress, type ProofResult, prove } from '@lrsx/prove';
import { type Input, readCalculus } from './calculus.js';
import { type Failure, failureOf, orFail } from './failure.js';
import { checkOutputs, makeFolder } from './output.js';
import { threadCount, withPool } from './pool.js';
import type { Terminal } from './terminal.js';
import { stateOf } from './watch.js';

/** One run. */
export interface Request {
  readonly file: string;
  readonly only?: readonly string[];
  readonly refute: boolean;
  readonly effort?: number;
  readonly jobs?: number;
  readonly certificate: boolean;
  readonly examples: boolean;
  /** Whether the calculus is sent back. A large one would keep the main thread busy. */
  readonly echo: boolean;
  /** In milliseconds since 1970. */
  readonly deadline?: number;
  /** The files and the folder that will be written. They are checked before the proof. */
  readonly outputs: readonly string[];
  readonly folder?: string;
  /** Whether more runs follow, for which results and threads are kept. */
  readonly watch?: boolean;
}

/** `stop` asks the run to end early, and `close` gives up the threads that were kept. */
export type Order = { readonly kind: 'prove'; readonly request: Request } | { readonly kind: 'stop' | 'close' };

/** What was read. It has the calculus only if the request asks for that. */
export type Read = Pick<Input, 'files'> & Partial<Input>;

/** What a run tells. The last word is `result` or `failure`. */
export type News =
  | { readonly kind: 'reading'; readonly path: string; readonly state: string }
  | { readonly kind: 'read'; readonly input: Read }
  | { readonly kind: 'progress'; readonly event: Progress }
  | { readonly kind: 'update' | 'result'; readonly proof: ProofResult }
  | ({ readonly kind: 'failure' } & Pick<Failure, 'message' | 'exitCode' | 'diagnostics'>);

/** A function that carries out orders, one run at a time. */
export function serveProofs(terminal: Terminal, tell: (news: News) => void): (order: Order) => void {
  const session = createSession();
  let kept: Promise<Executor | undefined> | undefined;
  let close = (): void => {};
  let stop = new AbortController();

  // Threads that are started once pay off for an input of any size.
  const keptPool = (jobs: number | undefined): Promise<Executor | undefined> =>
    (kept ??= new Promise((resolve, reject) => {
      const hold = (executor: Executor | undefined): Promise<void> =>
        new Promise((release) => ((close = release), resolve(executor)));
      withPool('prove', threadCount(jobs, true), hold).catch(reject);
    }));

  async function run(request: Request, signal: AbortSignal): Promise<ProofResult> {
    const { file, only, refute, effort, jobs, certificate, examples, deadline, outputs, folder, watch } = request;
    const input = await readCalculus(file, terminal, (path) => tell({ kind: 'reading', path, state: stateOf(path) }));
    if (folder !== undefined) makeFolder(folder);
    checkOutputs(outputs, input.files);
    tell({ kind: 'read', input: request.echo ? input : { files: input.files } });
    const proveBy = async (executor: Executor | undefined): Promise<ProofResult> =>
      orFail(
        await (watch ? session.prove : prove)(input.calculus, {
          ...{ only, refute, effort, certificate, examples, signal, executor },
          timeout: deadline === undefined ? undefined : (deadline - Date.now()) / 1000,
          onProgress: (event) => tell({ kind: 'progress', event }),
          onUpdate: (proof) => tell({ kind: 'update', proof }),
        }),
      );
    return watch
      ? proveBy(await keptPool(jobs))
      : withPool('prove', threadCount(jobs, isLarge(input.calculus)), proveBy);
  }

  return (order) => {
    if (order.kind !== 'prove') return order.kind === 'stop' ? stop.abort() : close();
    stop = new AbortController();
    run(order.request, stop.signal).then(
      (proof) => tell({ kind: 'result', proof }),
      (error: unknown) => {
        const failure = failureOf(error);
        if (process.env.LRSX_DEBUG && failure !== error) terminal.err(`${(error as Error).stack}\n`);
        const { message, exitCode, diagnostics } = failure;
        tell({ kind: 'failure', message, exitCode, diagnostics });
      },
    );
  };
}

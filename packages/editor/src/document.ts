/** One open file. Whatever it answers is about its present text: an edit drops every verdict at once. */
import type { Progress, ProofResult, TransformationResult } from '@lrsx/prove';
import { resolveShipped, shippedCalculi, type Calculus, type Diagnostic, type Resolver } from '@lrsx/syntax';
import { completionsAt, type Completions } from './completion.js';
import { fixesIn, type Fix } from './fixes.js';
import { hoverAt, type Hover } from './hover.js';
import { lawsOf, type Law } from './laws.js';
import { definitionsAt } from './names.js';
import { problemOf, type Problem } from './problems.js';
import type { Reply } from './prover.js';
import { read, type Location, type Range, type Reading } from './reading.js';
import { Remote, type Spawn } from './remote.js';

/** What a document needs of its host. */
export interface DocumentOptions {
  /** The name of the file, for messages and for `resolve`. */
  readonly file: string;
  readonly spawn: Spawn;
  /** Called when the status, the problems or the verdicts have changed. */
  readonly onChange: () => void;
  /** Hears what the prover is working on. */
  readonly onWork?: (event: Progress) => void;
  /** Finds imported files. The default finds the shipped calculi. */
  readonly resolve?: Resolver;
  /** The names to offer after `import`. The default is those of the shipped calculi. */
  readonly importable?: () => readonly string[];
}

/** `failed`: the text has errors, or the prover gave up with one. `problems()` has them. */
export type Status = 'proving' | 'done' | 'cancelled' | 'failed';

/** After an edit: the milliseconds until the text is read, and the pause in typing after which it is proved. */
const DELAYS = { read: 30, prove: 250 };

/** The editor service for one file. */
export class EditorDocument {
  /** A factor on every search bound, from the next run on. */
  effort = 1;
  private text = '';
  private lastReading?: Reading;
  private run: {
    status: Status;
    readonly results: Map<string, TransformationResult>;
    diagnostics?: readonly Diagnostic[];
    proof?: ProofResult;
  } = { status: 'cancelled', results: new Map() };
  private readonly remote: Remote;
  private readonly timers: Partial<Record<keyof typeof DELAYS, ReturnType<typeof setTimeout>>> = {};

  constructor(private readonly options: DocumentOptions) {
    this.remote = new Remote(options.spawn);
  }

  /** Takes a new text, cancels the work on the last, and proves after a pause. Call it also when an import changes. */
  edit(text: string): void {
    this.stop();
    [this.text, this.lastReading] = [text, undefined];
    this.run = { status: 'proving', results: new Map() };
    this.timers.prove = setTimeout(() => this.prove(), DELAYS.prove);
    this.timers.read ??= setTimeout(() => {
      this.timers.read = undefined;
      this.options.onChange();
    }, DELAYS.read);
  }

  /** Proves the text now. */
  prove(): void {
    this.stop();
    const { calculus, effort } = this;
    this.run = { status: 'proving', results: new Map() };
    if (calculus) this.remote.start({ kind: 'prove', calculus, effort }, (reply) => this.hear(reply));
    this.options.onChange();
  }

  /** Ends the run at once. The verdicts so far stay. */
  cancel(): void {
    this.stop();
    if (this.run.status === 'proving') this.run.status = 'cancelled';
    this.options.onChange();
  }

  /** Ends the thread and the timers. */
  close(): void {
    Object.values(this.timers).forEach(clearTimeout);
    this.remote.close();
  }

  get status(): Status {
    return this.calculus ? this.run.status : 'failed';
  }

  /** Absent if the text has errors. */
  get calculus(): Calculus | undefined {
    return this.reading.calculus;
  }

  /** The result of the run, once it has ended. That of a cancelled run has only the laws with a verdict. */
  get proof(): ProofResult | undefined {
    return this.run.status === 'proving' ? undefined : this.run.proof;
  }

  /** The errors and warnings: those of the parser at once, and those of the prover when it is done. */
  problems(): Problem[] {
    return (this.run.diagnostics ?? this.reading.diagnostics).map((each) => problemOf(this.reading, each));
  }

  laws(): Law[] {
    return lawsOf(this.reading, this.run.results);
  }

  hover(offset: number): Hover | undefined {
    return hoverAt(this.reading, this.laws(), offset);
  }

  completions(offset: number): Completions {
    const { importable = () => Object.keys(shippedCalculi()) } = this.options;
    return completionsAt(this.reading, offset, importable);
  }

  definitions(offset: number): Location[] {
    return definitionsAt(this.reading, offset);
  }

  fixes(range: Range): Fix[] {
    return fixesIn(this.reading, this.problems(), this.laws(), range);
  }

  private get reading(): Reading {
    return (this.lastReading ??= read(this.options.file, this.text, this.options.resolve ?? resolveShipped));
  }

  private stop(): void {
    clearTimeout(this.timers.prove);
    this.remote.cancel();
  }

  private hear(reply: Reply): void {
    const { run } = this;
    if (reply.kind === 'progress') return this.options.onWork?.(reply.event);
    if (reply.kind === 'update') {
      // Until the run ends, `unknown` only says that the law is still open.
      for (const result of reply.proof.results) if (result.verdict !== 'unknown') run.results.set(result.name, result);
      const results = this.laws().flatMap(({ result }) => result ?? []);
      if (results.length > 0) run.proof = { ...reply.proof, results, interrupted: true };
    } else if (reply.kind === 'proof') {
      for (const result of reply.proof.results) run.results.set(result.name, result);
      [run.status, run.proof, run.diagnostics] = ['done', reply.proof, reply.proof.warnings];
    } else {
      const errors: readonly Diagnostic[] =
        reply.kind === 'refusal'
          ? reply.diagnostics
          : [{ severity: 'error', code: 'prover-failed', message: `the prover failed: ${reply.message}` }];
      [run.status, run.diagnostics] = ['failed', [...errors, ...this.reading.diagnostics]];
    }
    this.options.onChange();
  }
}

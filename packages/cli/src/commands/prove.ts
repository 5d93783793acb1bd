import { basename } from 'node:path';
import { createSession, type Executor, isLarge, type ProofResult, prove, type Session } from '@lrsx/prove';
import { htmlReport, jsonReport, latexReport, textReport } from '@lrsx/report';
import { type Input, readCalculus, warn } from '../calculus.js';
import {
  type CommandDefinition,
  failureJson,
  jsonText,
  positiveInteger,
  positiveNumber,
  repeated,
} from '../command.js';
import { Failure, failureOf, INTERNAL_ERROR, orFail } from '../failure.js';
import { displayName } from '../input.js';
import { checkOutputs, makeFolder, writeAtomically } from '../output.js';
import { threadCount, withPool } from '../pool.js';
import { progressLine } from '../progress.js';
import type { Terminal } from '../terminal.js';
import { watch } from '../watch.js';

interface Options {
  readonly only?: readonly string[];
  readonly refute: boolean;
  readonly timeout?: number;
  readonly effort?: number;
  readonly jobs?: number;
  readonly certificate?: string;
  readonly html?: string;
  readonly latex?: string;
  readonly export?: string;
  readonly statistics?: boolean;
  readonly watch?: boolean;
  readonly json?: boolean;
}

const EXIT_CODES = `
Exit code:
  0  every verdict is correct or convergence-equivalent
  1  some verdict is incorrect
  2  bad input or usage
  3  some verdict is unknown, and none is incorrect
  4  a fault of lrsx or of the machine`;

const UNKNOWN = 3;

function exitCodeOf({ results }: ProofResult): number {
  const verdicts = results.map(({ verdict }) => verdict);
  return verdicts.includes('incorrect') ? 1 : verdicts.includes('unknown') ? UNKNOWN : 0;
}

async function runProver(
  { calculus }: Input,
  options: Options,
  signal: AbortSignal,
  terminal: Terminal,
  executor: Executor | undefined,
  session: Session = { prove },
): Promise<ProofResult> {
  const { only, refute, timeout, effort } = options;
  const certificate = options.certificate !== undefined;
  // Only the page shows the overlaps behind a diagram.
  const examples = options.html !== undefined;
  const progress = progressLine(terminal);
  const proof = await session
    .prove(calculus, {
      only,
      refute,
      timeout,
      effort,
      certificate,
      examples,
      signal,
      executor,
      onProgress: progress.show,
    })
    .finally(progress.clear);
  return orFail(proof);
}

async function writeFiles(
  proof: ProofResult,
  { calculus, files }: Input,
  title: string,
  options: Options,
  terminal: Terminal,
): Promise<void> {
  if (options.html) await writeAtomically(options.html, htmlReport(proof, { title }));
  if (options.latex) await writeAtomically(options.latex, latexReport(calculus, proof, { title }));
  if (options.certificate) {
    if (!proof.certificate) throw new Failure(`${options.certificate}: the run left no certificate`, INTERNAL_ERROR);
    const { writeCertificate } = await import('../certificate-file.js');
    await writeCertificate(options.certificate, proof.certificate);
  }
  if (options.export) {
    const { exportProblems } = await import('../problems.js');
    await exportProblems(proof, options.export, files, terminal);
  }
}

const outputsOf = ({ certificate, html, latex }: Options): string[] =>
  [certificate, html, latex].filter((path) => path !== undefined);

/** Reads the input, and sees that the outputs can be written. */
async function readInput(
  file: string,
  options: Options,
  terminal: Terminal,
  willRead?: (path: string) => void,
): Promise<Input> {
  const input = await readCalculus(file, terminal, willRead);
  if (options.export !== undefined) makeFolder(options.export);
  checkOutputs(outputsOf(options), input.files);
  return input;
}

/** Prints and writes what a run has found, and gives the exit code. */
async function present(
  proof: ProofResult,
  file: string,
  input: Input,
  options: Options,
  terminal: Terminal,
  interrupted: boolean,
): Promise<number> {
  warn(proof.warnings, terminal);
  if (proof.results.length === 0) {
    terminal.err(`${displayName(file)}: warning: nothing to prove, since the file has no rule {NAME} LEFT ==> RIGHT\n`);
  }
  terminal.out(options.json ? jsonText(jsonReport(proof)) : textReport(proof, { colour: terminal.colour }));

  // Ctrl-C must not replace the files of a finished run by those of a partial one.
  if (!interrupted) await writeFiles(proof, input, basename(displayName(file)), options, terminal);
  else if (outputsOf(options).length > 0 || options.export) terminal.err('lrsx: interrupted, so no file was written\n');
  if (options.statistics) terminal.err(`${JSON.stringify(proof.statistics)}\n`);
  return exitCodeOf(proof);
}

/** Proves the file whenever it or an import changes, until Ctrl-C. The exit code is that of the last finished run. */
async function proveOnChange(file: string, options: Options, terminal: Terminal): Promise<number> {
  if (file === '-') throw new Failure('lrsx prove: --watch needs a file, and cannot watch standard input');
  const session = createSession();
  const interrupt = terminal.catchInterrupt();
  let exitCode = UNKNOWN;
  const runs = (executor: Executor | undefined): Promise<void> =>
    watch(async (willRead, signal) => {
      try {
        const input = await readInput(file, options, terminal, willRead);
        const proof = await runProver(input, options, signal, terminal, executor, session);
        if (signal.aborted) return;
        exitCode = await present(proof, file, input, options, terminal, false);
      } catch (error) {
        const failure = failureOf(error);
        terminal.err(`${failure.message.trimEnd()}\n`);
        if (options.json) terminal.out(failureJson(failure));
        exitCode = failure.exitCode;
      }
      terminal.err(`Watching ${file} for changes. Ctrl-C ends this.\n`);
    }, interrupt);
  // Threads are started once, so they pay off for an input of any size.
  await withPool('prove', threadCount(options.jobs, true), runs);
  return exitCode;
}

/** `lrsx prove`: the whole method. */
export const command: CommandDefinition<Options> = {
  describe: (command) =>
    command
      .description('prove or refute every transformation in a file')
      .argument('<FILE>', 'the input file, or - for standard input')
      .option('--only <NAME>', 'treat only this transformation; may be repeated', repeated)
      .option('--no-refute', 'do not search for counterexamples')
      .option('--timeout <SECONDS>', 'stop after this time; what is open by then is unknown', positiveNumber)
      .option('--effort <N>', 'multiply every search limit by N (default: 1)', positiveNumber)
      .option('--jobs <N>', 'use N threads (default: all cores for a large input)', positiveInteger)
      .option('--certificate <OUT>', 'write a certificate for `lrsx check`')
      .option('--html <OUT>', 'write the report as one self-contained page')
      .option('--latex <OUT>', 'write the rules and tikz-cd diagrams')
      .option('--export <DIR>', 'write the termination problems for outside provers')
      .option('--watch', 'prove again whenever the file changes, keeping what the change does not touch')
      .option('--statistics', 'print the work done and the time of each stage to standard error')
      .addHelpText('after', EXIT_CODES),

  async run([file], options, terminal) {
    if (options.watch) return proveOnChange(file, options, terminal);
    const input = await readInput(file, options, terminal);
    const interrupt = terminal.catchInterrupt();
    const proof = await withPool('prove', threadCount(options.jobs, isLarge(input.calculus)), (executor) =>
      runProver(input, options, interrupt, terminal, executor),
    );
    return present(proof, file, input, options, terminal, interrupt.aborted);
  },
};

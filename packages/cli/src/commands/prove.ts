import { basename } from 'node:path';
import type { ProofResult } from '@lrsx/prove';
import { htmlReport, jsonReport, latexReport, textReport } from '@lrsx/report';
import { warn } from '../calculus.js';
import {
  type CommandDefinition,
  failureJson,
  jsonText,
  positiveInteger,
  positiveNumber,
  repeated,
} from '../command.js';
import { Failure, failureOf, INTERNAL_ERROR } from '../failure.js';
import { displayName } from '../input.js';
import { writeAtomically } from '../output.js';
import { progressLine } from '../progress.js';
import type { Read } from '../proving.js';
import { type Ending, Supervisor } from '../supervisor.js';
import type { Terminal } from '../terminal.js';
import { watch } from '../watch.js';

interface Options {
  readonly only?: readonly string[];
  readonly refute: boolean;
  readonly timeout?: number;
  readonly effort?: number;
  readonly jobs?: number;
  readonly certificate?: string;
  readonly proofs?: boolean;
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

/** The time limit counts from here, so it covers the reading of the file. */
function runProver(
  supervisor: Supervisor,
  file: string,
  options: Options,
  signal: AbortSignal,
  terminal: Terminal,
  willRead?: (path: string, state: string) => void,
): Promise<Ending> {
  const { only, refute, timeout, effort, jobs, watch } = options;
  const request = {
    ...{ file, only, refute, effort, jobs, watch },
    certificate: options.certificate !== undefined,
    // Only the page shows the overlaps behind a diagram.
    examples: options.html !== undefined,
    echo: options.latex !== undefined || options.html !== undefined,
    deadline: timeout === undefined ? undefined : Date.now() + timeout * 1000,
    outputs: outputsOf(options),
    folder: options.export,
  };
  const progress = progressLine(terminal);
  return supervisor.run(request, signal, { onProgress: progress.show, willRead }).finally(progress.clear);
}

async function writeFiles(
  proof: ProofResult,
  { calculus, files }: Read,
  title: string,
  options: Options,
  terminal: Terminal,
): Promise<void> {
  if (options.html) await writeAtomically(options.html, htmlReport(proof, { title, calculus }));
  if (options.latex && calculus) await writeAtomically(options.latex, latexReport(calculus, proof, { title }));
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

/** Prints and writes what a run has found, and gives the exit code. */
async function present(
  { input, proof, fault }: Ending,
  file: string,
  options: Options,
  terminal: Terminal,
  interrupted: boolean,
): Promise<number> {
  if (!input || !proof) {
    if (fault) throw fault;
    terminal.err(`${displayName(file)}: the run was ended while the file was being read\n`);
    const nothing = { results: [], deterministic: false, closures: [], warnings: [], interrupted: true };
    if (options.json) terminal.out(jsonText(jsonReport(nothing)));
    return UNKNOWN;
  }
  warn(proof.warnings, terminal);
  if (proof.results.length === 0) {
    terminal.err(`${displayName(file)}: warning: nothing to prove, since the file has no rule {NAME} LEFT ==> RIGHT\n`);
  }
  const { json, proofs } = options;
  terminal.out(json ? jsonText(jsonReport(proof, { proofs })) : textReport(proof, { colour: terminal.colour, proofs }));
  if (fault) throw fault;

  // Ctrl-C must not replace the files of a finished run by those of a partial one.
  if (!interrupted) await writeFiles(proof, input, basename(displayName(file)), options, terminal);
  else if (outputsOf(options).length > 0 || options.export) terminal.err('lrsx: interrupted, so no file was written\n');
  if (options.statistics) terminal.err(`${JSON.stringify(proof.statistics)}\n`);
  return exitCodeOf(proof);
}

/** Proves the file whenever it or an import changes, until Ctrl-C. The exit code is that of the last finished run. */
async function proveOnChange(file: string, options: Options, terminal: Terminal): Promise<number> {
  if (file === '-') throw new Failure('lrsx prove: --watch needs a file, and cannot watch standard input');
  const supervisor = new Supervisor(terminal);
  let exitCode = UNKNOWN;
  await watch(async (willRead, signal) => {
    try {
      const ending = await runProver(supervisor, file, options, signal, terminal, willRead);
      if (signal.aborted) return;
      exitCode = await present(ending, file, options, terminal, false);
    } catch (error) {
      const failure = failureOf(error);
      terminal.err(`${failure.message.trimEnd()}\n`);
      if (options.json) terminal.out(failureJson(failure));
      exitCode = failure.exitCode;
    }
    terminal.err(`Watching ${file} for changes. Ctrl-C ends this.\n`);
  }, terminal.catchInterrupt()).finally(() => supervisor.close());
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
      .option('--jobs <N>', 'use N threads (default: all cores but one for a large input)', positiveInteger)
      .option('--proofs', 'print every proof and evaluation, however long')
      .option('--certificate <OUT>', 'write a certificate for `lrsx check`')
      .option('--html <OUT>', 'write the report as one self-contained page')
      .option('--latex <OUT>', 'write the report as a document for pdflatex')
      .option('--export <DIR>', 'write the termination problems for outside provers')
      .option('--watch', 'prove again whenever the file changes, keeping what the change does not touch')
      .option('--statistics', 'print the work done and the time of each stage to standard error')
      .addHelpText('after', EXIT_CODES),

  async run([file], options, terminal) {
    if (options.watch) return proveOnChange(file, options, terminal);
    const interrupt = terminal.catchInterrupt();
    const supervisor = new Supervisor(terminal);
    const ending = await runProver(supervisor, file, options, interrupt, terminal).finally(() => supervisor.close());
    return present(ending, file, options, terminal, interrupt.aborted);
  },
};

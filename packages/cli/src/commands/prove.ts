import { basename } from 'node:path';
import { isLarge, type ProofResult, prove } from '@lrsx/prove';
import { htmlReport, jsonReport, latexReport, textReport } from '@lrsx/report';
import { type Input, readCalculus, warn } from '../calculus.js';
import { type CommandDefinition, jsonText, positiveInteger, positiveNumber, repeated } from '../command.js';
import { Failure, INTERNAL_ERROR, orFail } from '../failure.js';
import { displayName } from '../input.js';
import { checkOutputs, makeFolder, writeAtomically } from '../output.js';
import { threadCount, withPool } from '../pool.js';
import { progressLine } from '../progress.js';
import type { Terminal } from '../terminal.js';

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
}

const EXIT_CODES = `
Exit code:
  0  every verdict is correct or convergence-equivalent
  1  some verdict is incorrect
  2  bad input or usage
  3  some verdict is unknown, and none is incorrect
  4  a fault of lrsx or of the machine`;

function exitCodeOf({ results }: ProofResult): number {
  const verdicts = results.map(({ verdict }) => verdict);
  return verdicts.includes('incorrect') ? 1 : verdicts.includes('unknown') ? 3 : 0;
}

async function runProver(
  { calculus }: Input,
  options: Options,
  signal: AbortSignal,
  terminal: Terminal,
): Promise<ProofResult> {
  const { only, refute, timeout, effort, jobs } = options;
  const certificate = options.certificate !== undefined;
  const progress = progressLine(terminal);
  const proof = await withPool('prove', threadCount(jobs, isLarge(calculus)), (executor) =>
    prove(calculus, { only, refute, timeout, effort, certificate, signal, executor, onProgress: progress.show }),
  ).finally(progress.clear);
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
      .option('--statistics', 'print the work done and the time of each stage to standard error')
      .addHelpText('after', EXIT_CODES),

  async run([file], options, terminal) {
    const input = await readCalculus(file, terminal);
    const outputs = [options.certificate, options.html, options.latex].filter((path) => path !== undefined);
    if (options.export !== undefined) makeFolder(options.export);
    checkOutputs(outputs, input.files);

    const interrupt = terminal.catchInterrupt();
    const proof = await runProver(input, options, interrupt, terminal);
    warn(proof.warnings, terminal);
    if (proof.results.length === 0) {
      terminal.err(
        `${displayName(file)}: warning: nothing to prove, since the file has no rule {NAME} LEFT ==> RIGHT\n`,
      );
    }
    terminal.out(options.json ? jsonText(jsonReport(proof)) : textReport(proof, { colour: terminal.colour }));

    // Ctrl-C must not replace the files of a finished run by those of a partial one.
    if (!interrupt.aborted) await writeFiles(proof, input, basename(displayName(file)), options, terminal);
    else if (outputs.length > 0 || options.export) terminal.err('lrsx: interrupted, so no file was written\n');
    if (options.statistics) terminal.err(`${JSON.stringify(proof.statistics)}\n`);
    return exitCodeOf(proof);
  },
};

/** `lrsx induct`: termination of the diagrams in a file. It claims nothing about whether they are true or complete. */
import { parseDiagrams, printArrow, printDiagram, type Arrow, type Diagram } from '@lrsx/syntax';
import { encodeDiagrams, missingLabels, type RewriteSystem } from '@lrsx/trs-encode';
import { jsonText, type CommandDefinition } from '../command.js';
import { Failure, orFail } from '../failure.js';
import { displayName, readText } from '../input.js';
import { proveOutside } from '../outside/provers.js';
import {
  EXIT_CODES,
  exported,
  proveBuiltIn,
  reasonsFor,
  withProverOptions,
  type ProverOptions,
} from '../termination.js';

interface InductOptions extends ProverOptions {
  readonly answersReduce: boolean;
  readonly java: string;
}

/** An answer with its reasons. Further fields go into the JSON. */
interface Report {
  readonly answer: keyof typeof EXIT_CODES;
  readonly prover: 'built-in' | 'aprove';
  readonly explanation: readonly string[];
}

const ATP_PATH = 'atp-path=';
const MAX_CULPRITS = 10;
const CAVEAT = 'This claims termination only, not that the diagrams are true or complete.';

/** The diagram file, and the folder of the outside provers if one is given, in either order. */
function readArguments(args: readonly string[]): { path: string; atpPath?: string } {
  const folders = args.filter((arg) => arg.startsWith(ATP_PATH)).map((arg) => arg.slice(ATP_PATH.length));
  const paths = args.filter((arg) => !arg.startsWith(ATP_PATH));
  if (paths.length !== 1 || folders.length > 1 || folders[0] === '')
    throw new Failure('lrsx induct: expected one diagram file, and at most one atp-path=DIR');
  return { path: paths[0], atpPath: folders[0] };
}

/** The reduction steps that a join puts into the word and that no overlap starts with. */
function unmatchedReductions(diagrams: readonly Diagram[]): string[] {
  const steps = (arrow: Arrow): string[] =>
    arrow.kind === 'reduction' && arrow.points === 'left'
      ? arrow.names.map((name) => printArrow({ ...arrow, names: [name], closure: false }))
      : [];
  const matched = new Set(diagrams.flatMap(({ overlap }) => overlap.flatMap(steps)));
  return [...new Set(diagrams.flatMap(({ join }) => join.flatMap(steps)))].filter((step) => !matched.has(step));
}

function builtIn(diagrams: readonly Diagram[], system: RewriteSystem, options: InductOptions): Report {
  const result = proveBuiltIn(system, options);
  const culprits = result.answer === 'YES' ? [] : result.culprits.map((index) => printDiagram(diagrams[index]));
  const listed = culprits.slice(0, MAX_CULPRITS).map((diagram) => `  ${diagram}`);
  const blame = listed.length > 0 ? ['The most suspicious diagrams:', ...listed] : [];
  const details = { ...result, culprits };
  return { ...details, prover: 'built-in', explanation: [...reasonsFor(system, result), ...blame] };
}

async function outside(
  system: RewriteSystem,
  path: string,
  options: InductOptions,
  signal: AbortSignal,
): Promise<Report> {
  const result = await proveOutside(system, { path, java: options.java, seconds: options.timeout, signal });
  const explanation = result.steps.map(({ message }) => message);
  if (result.answer === 'YES' && !result.certified)
    explanation.push('That proof is not certified. `--export cpf` gives a built-in proof that CeTA can check.');
  return { ...result, prover: 'aprove', explanation };
}

/** The definition of `lrsx induct`. */
export const command: CommandDefinition<InductOptions> = {
  describe: (command) =>
    withProverOptions(command)
      .description('prove that the diagrams in a file terminate; the first line is YES, NO or MAYBE')
      .usage('[options] [atp-path=DIR] <diagrams>')
      .argument(
        '<diagrams...>',
        'a diagram file, or - for standard input; with atp-path=DIR, aprove.jar and ceta in DIR are used',
      )
      .option('--no-answers-reduce', 'take it that no answer of the calculus has a reduction step')
      .option('--java <program>', 'the Java that runs AProVE', 'java'),

  async run(args, options, terminal) {
    const { path, atpPath } = readArguments(args);
    if (options.export && atpPath)
      throw new Failure('lrsx induct: --export runs no outside prover; leave out atp-path');
    const file = displayName(path);
    const diagrams = orFail(parseDiagrams(await readText(path, terminal), file));
    const system = encodeDiagrams(diagrams, options);
    const missing = [...missingLabels(diagrams).map(printArrow), ...unmatchedReductions(diagrams)];
    if (diagrams.length === 0) terminal.err(`${file}: warning: the file has no diagrams\n`);
    for (const label of missing)
      terminal.err(
        `${file}: warning: ${label} occurs in a join and has no diagram, so the induction may get stuck there\n`,
      );
    if (options.export) {
      terminal.out(exported(system, file, options));
      return 0;
    }
    const report = atpPath
      ? await outside(system, atpPath, options, terminal.catchInterrupt())
      : builtIn(diagrams, system, options);
    const lines = [report.answer, ...report.explanation, ...(report.answer === 'YES' ? [CAVEAT] : [])];
    const json = { version: 1, ...report, diagrams: diagrams.length, missing };
    terminal.out(options.json ? jsonText(json) : `${lines.join('\n')}\n`);
    return EXIT_CODES[report.answer];
  },
};

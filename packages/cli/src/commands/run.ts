import {
  deadEnds,
  evaluationOf,
  exploration,
  extentFor,
  hasOutcomes,
  MOST_DIGITS,
  outcomesIn,
  shouldConvergesIn,
  stepsTo,
  whyNoProgram,
  type Evaluation,
  type Limit,
  type ReductionGraph,
  type Trace,
} from '@lrsx/evaluate/internal';
import { parseProgram } from '@lrsx/syntax';
import { readCalculus, warn } from '../calculus.js';
import { type CommandDefinition, jsonText, positiveInteger, positiveNumber } from '../command.js';
import { orFail } from '../failure.js';
import { interruptibly, type Interruption } from '../interruptible.js';
import { endOf, programText, traceText } from '../trace-text.js';

interface Options {
  readonly steps: number;
  readonly timeout?: number;
  readonly full?: boolean;
  readonly should?: boolean;
}

const DEFAULT_STEPS = 1000;
const MOST_PATHS = 8;

const EXIT_CODES = { converges: 0, diverges: 1, unknown: 3 };

const LIMITS: Readonly<Record<Limit | Interruption, string>> = {
  fuel: 'the limit of --steps was reached',
  size: 'the program outgrew the limit that rises with --steps, or is nested too deeply',
  branching: 'a reduction has infinitely many results',
  integer: `a computed integer has more than ${MOST_DIGITS} digits`,
  stopped: 'it was stopped',
  timeout: 'the time of --timeout is up',
  interrupt: 'it was interrupted',
  memory: 'the memory is nearly full',
};

/** What to show of a run: paths, each with a phrase on its end, the last line, and more fields for `--json`. */
interface Report {
  readonly paths: readonly { readonly trace: Trace; readonly phrase: string }[];
  readonly summary: string;
  readonly code: number;
  readonly fields?: object;
}

function convergenceReport({ outcome, traces }: Evaluation, cause?: Limit | Interruption): Report {
  const [first] = traces;
  const among = outcome === 'converges' && first.steps.some(({ alternatives }) => alternatives > 0);
  const end =
    traces.length > 1 ? 'no path reaches an answer' : endOf(first) + (among ? ', on one of several paths' : '');
  const why = cause === 'fuel' ? 'no answer within the limit of --steps' : cause && LIMITS[cause];
  return {
    paths: traces.map((trace) => ({ trace, phrase: endOf(trace) })),
    summary: `${outcome}: ${outcome === 'unknown' ? why : end}`,
    code: EXIT_CODES[outcome],
  };
}

/** For a program that converges: a shortest path to each outcome. */
function outcomeReport(graph: ReductionGraph, cause?: Limit | Interruption): Report {
  const { reached, complete } = outcomesIn(graph);
  const paths = reached.slice(0, MOST_PATHS).map((outcome) => {
    const target = graph.nodes.findIndex(({ outcomes }) => outcomes.includes(outcome));
    const trace = { steps: stepsTo(graph, target), end: 'answer' as const, outcome };
    return { trace, phrase: `${endOf(trace)}, with the outcome ${outcome}` };
  });
  const found = paths.length === 1 ? paths[0].phrase : `it reaches ${reached.length} outcomes: ${reached.join(', ')}`;
  const more = complete || !cause ? '' : `; there may be more, since ${LIMITS[cause]}`;
  return { paths, summary: `converges: ${found}${more}`, code: 0, fields: { outcomes: reached, complete } };
}

/** A path to a program that cannot converge if there is one, or else those of may-convergence. */
function shouldReport(graph: ReductionGraph, may: Report, cause?: Limit | Interruption): Report {
  const should = shouldConvergesIn(graph);
  if (should === undefined)
    return { ...may, summary: `unknown: ${LIMITS[cause ?? 'stopped']}`, code: 3, fields: { should: 'unknown' } };
  if (should)
    return { ...may, summary: 'should-converges: whatever it reduces to can converge', fields: { should: 'yes' } };
  const trace: Trace = { steps: stepsTo(graph, deadEnds(graph).dead[0]), end: 'open' };
  const summary = `does not should-converge: the program of step ${trace.steps.length} cannot converge`;
  return { paths: [{ trace, phrase: summary }], summary, code: 1, fields: { should: 'no' } };
}

/** `lrsx run`: evaluation of one program. */
export const command: CommandDefinition<Options> = {
  describe: (command) =>
    command
      .description('evaluate a ground program step by step')
      .argument('<FILE>', 'the input file, the name of a shipped calculus, or - for standard input')
      .argument('<EXPRESSION>', 'the program, in input syntax')
      .option('--steps <N>', 'reduce at most N programs, over all paths', positiveInteger, DEFAULT_STEPS)
      .option('--timeout <SECONDS>', 'stop after this time, and show the steps so far', positiveNumber)
      .option('--full', 'do not abridge a long run')
      .option('--should', 'ask whether every program that it reduces to can still converge')
      .addHelpText('after', '\nExit code: 0 converges, 1 diverges, 2 bad input or usage, 3 unknown.'),

  async run([file, expression], { steps, timeout, full = false, should, json }, terminal) {
    const { calculus } = await readCalculus(file, terminal);
    warn(calculus.warnings, terminal);
    const program = orFail(parseProgram(expression, calculus));
    const noProgram = whyNoProgram(calculus, program);
    if (noProgram) terminal.err(`<program>: warning: this expression is no program: ${noProgram}\n`);

    const limits = { fuel: steps, growth: Math.max(steps, DEFAULT_STEPS) };
    const exploring = exploration(calculus, program, extentFor(calculus, should ? 'should' : 'may'), limits);
    const { value: graph, interruption } = await interruptibly(exploring, timeout, terminal.catchInterrupt());
    const cause = interruption ?? graph.limit;
    const evaluation = evaluationOf(graph);
    const may = convergenceReport(evaluation, cause);
    const withOutcomes = evaluation.outcome === 'converges' && hasOutcomes(calculus);
    const { paths, summary, code, fields } = should
      ? shouldReport(graph, may, cause)
      : withOutcomes
        ? outcomeReport(graph, cause)
        : may;

    if (json) {
      const listed = paths.map(({ trace }) => ({
        ...trace,
        steps: trace.steps.map(({ label, result }) => ({ rule: label, result: programText(result) })),
      }));
      const { outcome, limit } = evaluation;
      terminal.out(
        jsonText({ version: 1, program: programText(program), noProgram, outcome, limit, ...fields, paths: listed }),
      );
    } else {
      const texts = paths.map(
        ({ trace, phrase }) => traceText(program, trace, full) + (paths.length > 1 ? `${phrase}\n\n` : ''),
      );
      terminal.out(`${texts.join('')}${summary}\n`);
    }
    return code;
  },
};

import { type Evaluation, evaluate, type Trace } from '@lrsx/ground';
import { parseProgram, printTerm } from '@lrsx/syntax';
import { readCalculus, warn } from '../calculus.js';
import { type CommandDefinition, jsonText, positiveInteger } from '../command.js';
import { orFail } from '../failure.js';

const DEFAULT_STEPS = 1000;

const EXIT_CODES = { converges: 0, diverges: 1, unknown: 3 };

const LIMITS: Readonly<Record<NonNullable<Evaluation['limit']>, string>> = {
  fuel: 'no answer within the limit of --steps',
  size: 'the program outgrew the limit, which rises with --steps',
  branching: 'a reduction has infinitely many results',
  integer: 'a computed integer has more than 100 digits',
  stopped: 'stopped before an answer',
};

function endOf({ end, steps, repeats }: Trace): string {
  const count = `${steps.length} step${steps.length === 1 ? '' : 's'}`;
  if (end === 'answer') return `an answer after ${count}`;
  if (end === 'stuck') return `stuck after ${count}, at a program that is no answer`;
  if (end === 'open') return `not followed past ${count}`;
  return `a cycle: up to renaming, step ${steps.length} gives the program ${repeats ? `of step ${repeats}` : 'at the start'}`;
}

function traceText(start: string, { steps }: Trace): string {
  const rows = [['start', start], ...steps.map(({ label, result }) => [`-${label}->`, printTerm(result)])];
  const width = rows.reduce((widest, [label]) => Math.max(widest, label.length), 0);
  const digits = String(steps.length).length;
  return rows
    .map(([label, program], i) => `${String(i).padStart(digits)}  ${label.padEnd(width)}  ${program}\n`)
    .join('');
}

function evaluationText(start: string, { outcome, traces, limit }: Evaluation): string {
  const [first] = traces;
  if (traces.length === 1) {
    const among = outcome === 'converges' && first.steps.some(({ alternatives }) => alternatives > 0);
    const cause = limit ? LIMITS[limit] : `${endOf(first)}${among ? ', on one of several paths' : ''}`;
    return `${traceText(start, first)}${outcome}: ${cause}\n`;
  }
  const paths = traces.map((trace) => `${traceText(start, trace)}${endOf(trace)}\n\n`);
  return `${paths.join('')}${outcome}: ${limit ? LIMITS[limit] : 'no path reaches an answer'}\n`;
}

/** `lrsx run`: evaluation of one program. */
export const command: CommandDefinition<{ readonly steps: number }> = {
  describe: (command) =>
    command
      .description('evaluate a ground program step by step')
      .argument('<FILE>', 'the input file, or - for standard input')
      .argument('<EXPRESSION>', 'the program, in input syntax')
      .option('--steps <N>', 'reduce at most N programs, over all paths', positiveInteger, DEFAULT_STEPS)
      .addHelpText('after', '\nExit code: 0 converges, 1 diverges, 2 bad input or usage, 3 unknown.'),

  async run([file, expression], { steps, json }, terminal) {
    const { calculus } = await readCalculus(file, terminal);
    warn(calculus.warnings, terminal);
    const program = orFail(parseProgram(expression, calculus));
    const evaluation = evaluate(calculus, program, { fuel: steps, growth: Math.max(steps, DEFAULT_STEPS) });
    const { outcome, limit, traces } = evaluation;
    const start = printTerm(program);
    const paths = (): object[] =>
      traces.map((trace) => ({
        ...trace,
        steps: trace.steps.map(({ label, result }) => ({ rule: label, result: printTerm(result) })),
      }));
    terminal.out(
      json
        ? jsonText({ version: 1, program: start, outcome, limit, paths: paths() })
        : evaluationText(start, evaluation),
    );
    return EXIT_CODES[outcome];
  },
};

import { equivalent, readRule, toLiteral, toScoped, type Instability } from '@lrsx/alpha';
import { eachMatch } from '@lrsx/match';
import {
  constraintOccurrences,
  HEADS,
  isMetaName,
  NONE,
  occurrences,
  present,
  printTerm,
  printValue,
  Scoped,
  SCOPED_HOLE,
  substituteValue,
  type Constraints,
  type ContextClasses,
  type Equation,
  type Sort,
  type Term,
  type Value,
} from '@lrsx/syntax';
import { left as failure, mapLeft, type Either } from 'fp-ts/lib/Either.js';
import { readCalculus, warn } from '../calculus.js';
import { type CommandDefinition, jsonText, positiveInteger } from '../command.js';
import { classesOf, equationsOf, INCOMPLETE, orStop, substitutionText, summary } from '../stages.js';

const DEFAULT_STEPS = 100_000;

/** The constraints that speak only of the meta-variables of one side. */
function about(term: Term, { nonEmptyContexts, nonEmptyEnvironments, nonCapture }: Constraints): Constraints {
  const names = occurrences([term]).map(({ name }) => name);
  const own = (name: string): boolean => names.includes(name);
  return {
    nonEmptyContexts: nonEmptyContexts.filter(own),
    nonEmptyEnvironments: nonEmptyEnvironments.filter(own),
    nonCapture: nonCapture.filter((ncc) => constraintOccurrences(ncc).every(({ name }) => own(name))),
  };
}

/** The scoped reading takes a concrete variable x as the meta-variable `X:x`. */
const written = (name: string): string => name.replace(/^X:(?=\D)/, '');

function literalValue(sort: Sort, nodes: readonly Scoped[], names: readonly string[]): Value {
  const items = sort === 'environment' || sort === 'chain';
  const { term } = toLiteral(items ? new Scoped(HEADS.letrec, NONE, NONE, [SCOPED_HOLE, ...nodes]) : nodes[0], names);
  if (items) return { sort, env: term.kind === 'letrec' ? term.env : [] };
  return sort === 'variable' ? { sort, name: printTerm(term) } : { sort, term };
}

function solve(
  classes: ContextClasses,
  { left, right, constraints, place }: Equation,
  steps: number,
): { matchers: Record<string, string>[]; complete: boolean } {
  const stable = <A>(read: Either<Instability, A>): A =>
    orStop(
      mapLeft(
        ({ message }: Instability) => ({ severity: 'error', code: 'unstable-expression', message, place }) as const,
      )(read),
    );
  const [needed, given] = [about(left, constraints), about(right, constraints)];
  const across = constraints.nonCapture.some(
    (ncc) => !needed.nonCapture.includes(ncc) && !given.nonCapture.includes(ncc),
  );
  if (across) stable(failure({ message: 'in matching, a constraint speaks of one side only', missing: [] }));
  const rule = stable(readRule(classes, { left, right: left, constraints: needed }, 'transformation'));
  const subject = stable(toScoped(classes, { term: right, constraints: given }));
  const { renaming } = present(classes, [toLiteral(subject.expression, subject.names).term], given, {
    preferred: written,
  });
  const matchers: Record<string, string>[] = [];
  const budget = { steps };
  eachMatch(classes, rule, subject.expression, { equal: equivalent, budget }, ({ matcher, assumed }) => {
    const values = rule.slots.map(({ name, sort }, slot) => [
      written(name),
      printValue(substituteValue(literalValue(sort, matcher[slot], subject.names), renaming)),
    ]);
    const keepsNames = values.every(
      ([name, value], slot) => isMetaName(name) || rule.slots[slot].binder || name === value,
    );
    if (!assumed && keepsNames) matchers.push(Object.fromEntries(values.filter(([name]) => isMetaName(name))));
    return false;
  });
  return { matchers, complete: budget.steps >= 0 };
}

/** `lrsx match`: the left side of each equation as a pattern for its right side. */
export const command: CommandDefinition<{ readonly steps: number }> = {
  describe: (command) =>
    command
      .description('match s against t, for each equation s =?= t of a file')
      .argument('<FILE>', 'the input file, or - for standard input')
      .option('--steps <N>', 'take at most N inference steps for one equation', positiveInteger, DEFAULT_STEPS)
      .addHelpText(
        'after',
        '\nThe meta-variables of t stay fixed. Constraints on them are given; those on s must follow.\n\nExit code: 0 done, 2 bad input or usage, 3 a search was cut short.',
      ),

  async run([file], { steps, json }, terminal) {
    const { calculus } = await readCalculus(file, terminal);
    warn(calculus.warnings, terminal);
    const classes = classesOf(calculus);
    const equations = equationsOf(calculus, file).map((equation) => ({
      equation: `${printTerm(equation.left)} =?= ${printTerm(equation.right)}`,
      ...solve(classes, equation, steps),
    }));
    const texts = equations.map(({ equation, matchers, complete }) => {
      const lines = matchers.map((values, i) => `${`${i + 1}.`.padStart(4)} ${substitutionText(values)}\n`);
      return `${equation}\n${lines.join('')}${summary(matchers.length, 'matcher', complete)}\n`;
    });
    terminal.out(json ? jsonText({ version: 1, equations }) : texts.join('\n'));
    return equations.every(({ complete }) => complete) ? 0 : INCOMPLETE;
  },
};

import { equivalent, readRule, toLiteral, toScoped, type Instability } from '@lrsx/alpha/internal';
import { match } from '@lrsx/match';
import { eachMatch } from '@lrsx/match/internal';
import {
  isMetaName,
  isPlainCalculus,
  isPlainRule,
  NO_CONSTRAINTS,
  occurrences,
  printConstraints,
  printTerm,
  printValue,
  substituteValue,
  type Calculus,
  type Constraints,
  type ContextClasses,
  type Diagnostic,
  type Equation,
  type Sort,
  type Term,
  type Value,
} from '@lrsx/syntax';
import { HEADS, NONE, present, Scoped, SCOPED_HOLE, termsOf } from '@lrsx/syntax/internal';
import { left as failure, mapLeft, type Either } from 'fp-ts/lib/Either.js';
import { readCalculus, warn } from '../calculus.js';
import { type CommandDefinition, jsonText, positiveInteger } from '../command.js';
import { orFail } from '../failure.js';
import { classesOf, equationsOf, INCOMPLETE, orStop, substitutionText, summary } from '../stages.js';

const DEFAULT_STEPS = 100_000;

/** The constraints that speak only of the meta-variables of one side. */
function about(
  term: Term,
  { nonEmptyContexts, nonEmptyEnvironments, nonCapture, conditions = [] }: Constraints,
): Constraints {
  const names = occurrences([term]).map(({ name }) => name);
  const own = (name: string): boolean => names.includes(name);
  const within = (terms: readonly Term[]): boolean =>
    occurrences(terms).every(({ name }) => own(name) || (conditions.length > 0 && !isMetaName(name)));
  return {
    nonEmptyContexts: nonEmptyContexts.filter(own),
    nonEmptyEnvironments: nonEmptyEnvironments.filter(own),
    nonCapture: nonCapture.filter((ncc) => within(termsOf({ nonCapture: [ncc] }))),
    conditions: conditions.filter((each) => within(termsOf({ nonCapture: [], conditions: [each] }))),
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

interface Matchers {
  readonly matchers: readonly Readonly<Record<string, string>>[];
  readonly complete: boolean;
}

function solve(calculus: Calculus, classes: () => ContextClasses, equation: Equation, steps: number): Matchers {
  const { left, right, constraints, place } = equation;
  const [needed, given] = [about(left, constraints), about(right, constraints)];
  const listed = ({ nonCapture, conditions = [] }: Constraints): unknown[] => [...nonCapture, ...conditions];
  if (listed(constraints).some((each) => !listed(needed).includes(each) && !listed(given).includes(each)))
    orStop(
      failure({
        severity: 'error',
        code: 'unstable-expression',
        message: 'in matching, a constraint speaks of one side only',
        place,
      }),
    );
  if (isPlainCalculus(calculus) && isPlainRule(equation)) return solveScoped(classes(), equation, needed, given, steps);
  // An equation may have symbols that the rules lack.
  const options = { calculus: { ...calculus, reductions: [], answers: [] }, where: needed, given, steps };
  const placed = mapLeft((faults: readonly Diagnostic[]) => faults.map((fault) => ({ place, ...fault })));
  const { results, complete } = orFail(placed(match(left, right, options))).toJSON();
  return { matchers: results.map(({ text }) => text), complete };
}

/** In the paper's language, the matchers are those that joins use. */
function solveScoped(
  classes: ContextClasses,
  { left, right, place }: Equation,
  needed: Constraints,
  given: Constraints,
  steps: number,
): Matchers {
  const fault = ({ message, missing }: Instability): Diagnostic => ({
    severity: 'error',
    code: 'unstable-expression',
    message,
    place,
    ...(missing.length > 0 && {
      suggestion: `add the constraint${missing.length > 1 ? 's' : ''} ${printConstraints({ ...NO_CONSTRAINTS, nonCapture: missing })}`,
    }),
  });
  const stable = <A>(read: Either<Instability, A>): A => orStop(mapLeft(fault)(read));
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
    let compiled: ContextClasses | undefined;
    const classes = (): ContextClasses => (compiled ??= classesOf(calculus));
    const equations = equationsOf(calculus, file).map((equation) => ({
      equation: `${printTerm(equation.left)} =?= ${printTerm(equation.right)}`,
      ...solve(calculus, classes, equation, steps),
    }));
    const texts = equations.map(({ equation, matchers, complete }) => {
      const lines = matchers.map((values, i) => `${`${i + 1}.`.padStart(4)} ${substitutionText(values)}\n`);
      return `${equation}\n${lines.join('')}${summary(matchers.length, 'matcher', complete)}\n`;
    });
    terminal.out(json ? jsonText({ version: 1, equations }) : texts.join('\n'));
    return equations.every(({ complete }) => complete) ? 0 : INCOMPLETE;
  },
};

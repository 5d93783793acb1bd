/** A calculus with its rules read up to α-equivalence. */
import { Heads, readRule, type Instability, type Rewrite } from '@lrsx/alpha/internal';
import {
  compileClasses,
  isPlainCalculus,
  isPlainRule,
  NO_CONSTRAINTS,
  printConstraints,
  ruleLabel,
  type Calculus,
  type ContextClasses,
  type Diagnostic,
  type Place,
} from '@lrsx/syntax';
import { reverse, type ScopedRule } from '@lrsx/syntax/internal';
import { isLeft, left, right, type Either } from 'fp-ts/lib/Either.js';
import { withPlainConstraints } from './lowering.js';
import { defineSurface } from './surface.js';

/** A rule in one orientation, as overlaps and joins use it. */
export interface Move {
  readonly kind: 'reduction' | 'closure' | 'transformation' | 'answer';
  /** The name of the rule; for a closure, those of the reductions that it may take. */
  readonly names: readonly string[];
  /** Its place among the reductions, closures or answers, or among the rules of its transformation. */
  readonly index: number;
  readonly reversed: boolean;
  readonly rule: ScopedRule;
}

/** All the rules that share a name. */
export interface Transformation {
  readonly name: string;
  readonly rules: readonly Rewrite[];
}

/** A claim that the left side reduces to the right one in one or more steps, each with one of the names. */
export interface Closure {
  readonly names: readonly string[];
  readonly rule: Rewrite;
  /** The context or chain variable that the proof does induction on. */
  readonly induction?: string;
}

/** The reductions and answers of a calculus, ready for use. */
export interface Theory {
  readonly classes: ContextClasses;
  readonly heads: Heads;
  readonly reductions: readonly Move[];
  readonly answers: readonly Move[];
  /** A warning for each rule that could capture, if it were applied to a program that is not renamed first. */
  readonly renamed: readonly Diagnostic[];
  /** What every verdict in this calculus assumes. */
  readonly assumptions: readonly string[];
}

const NOT_PLAIN =
  'is outside the diagram method, which has no term classes, substitution, integers, outcomes, #, is, X /= Y, ' +
  'declared programs or further copies of a meta-variable';

const RENAMING = 'bound variables are renamed apart before each reduction';

/** The theory, or why the calculus is outside the method. The code `unstable-calculus` is no fault of syntax. */
export function readTheory(given: Calculus): Either<Diagnostic, Theory> {
  const calculus = withPlainConstraints(given);
  if (!isPlainCalculus(calculus))
    return left({ severity: 'error', code: 'not-plain', message: `the calculus ${NOT_PLAIN}` });
  const compiled = compileClasses(calculus);
  if (isLeft(compiled)) return compiled;
  const classes = compiled.right;
  defineSurface(classes, calculus);
  const moves = { reduction: [] as Move[], answer: [] as Move[] };
  const rules: (Rewrite & { kind: keyof typeof moves; name: string; label: string; place?: Place })[] = [
    ...calculus.reductions.map((rule) => ({
      ...rule,
      kind: 'reduction' as const,
      label: ruleLabel(rule, 'reduction'),
    })),
    ...calculus.answers.map(({ term, ...rest }) => ({
      ...rest,
      left: term,
      right: term,
      kind: 'answer' as const,
      name: '',
      label: 'an answer',
    })),
  ];
  const renamed: Diagnostic[] = [];
  for (const { kind, name, label, place, ...rule } of rules) {
    const literal = readRule(classes, rule, 'reduction');
    const read = isLeft(literal) ? readRule(classes, rule, 'renamed reduction') : literal;
    const warning = (code: string, { message, missing }: Instability, consequence: string): Diagnostic => ({
      severity: 'warning',
      code,
      message: `${label} depends on the names of bound variables: ${message}; ${consequence}`,
      place,
      ...(missing.length > 0 && { suggestion: `add ${printConstraints({ ...NO_CONSTRAINTS, nonCapture: missing })}` }),
    });
    if (isLeft(read)) return left(warning('unstable-calculus', read.left, 'nothing can be proved'));
    if (isLeft(literal)) renamed.push(warning('needs-renaming', literal.left, `verdicts assume that ${RENAMING}`));
    moves[kind].push({ kind, names: [name], index: moves[kind].length, reversed: false, rule: read.right });
  }
  return right({
    classes,
    heads: new Heads(classes),
    reductions: moves.reduction,
    answers: moves.answer,
    renamed,
    assumptions: renamed.length > 0 ? [RENAMING] : [],
  });
}

/** The rules of a transformation from left to right, or the first that is not plain or not stable. */
export function readTransformation(
  { classes }: Theory,
  { name, rules }: Transformation,
): Either<Instability & { readonly index: number }, Move[]> {
  const moves: Move[] = [];
  for (const [index, rule] of rules.entries()) {
    if (!isPlainRule(rule)) return left({ message: `the rule ${NOT_PLAIN}`, missing: [], index });
    const read = readRule(classes, rule, 'transformation');
    if (isLeft(read)) return left({ ...read.left, index });
    moves.push({ kind: 'transformation', names: [name], index, reversed: false, rule: read.right });
  }
  return right(moves);
}

/** A closure rule as a move; undefined if it is not plain or not stable. */
export function readClosure({ classes }: Theory, { names, rule }: Closure, index: number): Move | undefined {
  if (!isPlainRule(rule)) return undefined;
  const read = readRule(classes, rule, 'transformation');
  return isLeft(read) ? undefined : { kind: 'closure', names, index, reversed: false, rule: read.right };
}

/** The move in the other orientation. */
export const backwards = (move: Move): Move => ({ ...move, reversed: !move.reversed, rule: reverse(move.rule) });

/** The transformations of a file, in the order of their first rules. */
export const transformationsOf = ({ transformations }: Calculus): Transformation[] =>
  [...new Set(transformations.map(({ name }) => name))].map((name) => ({
    name,
    rules: transformations.filter((rule) => rule.name === name),
  }));

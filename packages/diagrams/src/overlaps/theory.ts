/** A calculus with its rules read up to α-equivalence. */
import { Heads, readRule, type Instability, type Rewrite } from '@lrsx/alpha';
import {
  compileClasses,
  reverse,
  ruleLabel,
  type Calculus,
  type ContextClasses,
  type Diagnostic,
  type Place,
  type ScopedRule,
} from '@lrsx/syntax';
import { isLeft, left, right, type Either } from 'fp-ts/lib/Either.js';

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
}

/** The theory, or why the calculus is outside the method. The code `unstable-calculus` is no fault of syntax. */
export function readTheory(calculus: Calculus): Either<Diagnostic, Theory> {
  const compiled = compileClasses(calculus);
  if (isLeft(compiled)) return compiled;
  const classes = compiled.right;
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
  for (const { kind, name, label, place, ...rule } of rules) {
    const read = readRule(classes, rule, 'reduction');
    if (isLeft(read)) {
      const message = `${label} depends on the names of bound variables: ${read.left.message}`;
      return left({ severity: 'warning', code: 'unstable-calculus', message, place });
    }
    moves[kind].push({ kind, names: [name], index: moves[kind].length, reversed: false, rule: read.right });
  }
  return right({ classes, heads: new Heads(classes), reductions: moves.reduction, answers: moves.answer });
}

/** The rules of a transformation from left to right, or the first that is not stable. */
export function readTransformation(
  { classes }: Theory,
  { name, rules }: Transformation,
): Either<Instability & { readonly index: number }, Move[]> {
  const moves: Move[] = [];
  for (const [index, rule] of rules.entries()) {
    const read = readRule(classes, rule, 'transformation');
    if (isLeft(read)) return left({ ...read.left, index });
    moves.push({ kind: 'transformation', names: [name], index, reversed: false, rule: read.right });
  }
  return right(moves);
}

/** A closure rule as a move; undefined if it is not stable. */
export function readClosure({ classes }: Theory, { names, rule }: Closure, index: number): Move | undefined {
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

/**
 * Diagrams as a rewrite system; part of the trusted base. A term describes why a program converges: `<-ANSWER-` says
 * that it is an answer, and every other symbol is an arrow from the program that its argument describes. Replacing an
 * innermost overlap by its join is one or more innermost steps of the system. So if the diagrams are complete and the
 * system terminates, every term leads to one with reductions only.
 *
 * The symbol of an arrow is its text, and `printArrow` is injective, so distinct labels get distinct symbols.
 */
import { printArrow, printDiagram, type Arrow, type Diagram } from '@lrsx/syntax';
import type { RewriteSystem, TrsApplication, TrsClosure, TrsRule, TrsTerm } from './system.js';

type Reduction = Extract<Arrow, { kind: 'reduction' }>;
type Transformation = Extract<Arrow, { kind: 'transformation' }>;
/** A left side that still lacks the rest of the word. */
type Pattern = (rest: TrsTerm) => TrsApplication;

const X: TrsTerm = { variable: 'x' };
const ANSWER: TrsTerm = { symbol: printArrow({ kind: 'answer' }), args: [] };
const apply = (symbol: string, arg: TrsTerm): TrsApplication => ({ symbol, args: [arg] });

/** The constructors of the single steps that `arrow` may take. */
const stepsOf = (arrow: Reduction): string[] =>
  arrow.names.map((name) => printArrow({ kind: 'reduction', names: [name], closure: false, points: 'left' }));

/** Whether `arrow` reduces the converging program, and so takes steps off its word. */
const consumes = (arrow: Arrow | undefined): arrow is Reduction =>
  arrow?.kind === 'reduction' && arrow.points === 'right';

/** What `encodeDiagrams` needs to know of the calculus. */
export interface EncodingOptions {
  /** Whether an answer may have a reduction step. If so, the word of a program that reduces may already be over. */
  readonly answersReduce: boolean;
}

/**
 * The innermost system of `diagrams`. A right-pointing reduction is encoded for a calculus in which a program has at
 * most one step, label included, and reducts of answers are answers.
 * @throws TypeError for a value that breaks the invariants of `Diagram`; `parseDiagrams` returns none.
 */
export function encodeDiagrams(diagrams: readonly Diagram[], { answersReduce }: EncodingOptions): RewriteSystem {
  const rules: TrsRule[] = [];
  const closures: TrsClosure[] = [];
  const declared = new Set<string>();

  /** Gives the symbol of a reduction arrow its meaning, once. A single left-pointing step is a constructor. */
  const declare = (arrow: Reduction, symbol: string): void => {
    if (declared.has(symbol)) return;
    declared.add(symbol);
    const steps = stepsOf(arrow);
    if (arrow.points === 'right') {
      if (answersReduce) rules.push({ lhs: apply(symbol, ANSWER), rhs: ANSWER });
      for (const step of steps) {
        rules.push({ lhs: apply(symbol, apply(step, X)), rhs: X });
        if (arrow.closure) rules.push({ lhs: apply(symbol, apply(step, X)), rhs: apply(symbol, X) });
      }
    } else if (arrow.closure) closures.push({ symbol, steps });
    else if (steps.length > 1) for (const step of steps) rules.push({ lhs: apply(symbol, X), rhs: apply(step, X) });
  };

  /** The term reached by following `arrows` from `start`. */
  const follow = (arrows: readonly Arrow[], start: TrsTerm): TrsTerm =>
    arrows.reduce((term: TrsTerm, arrow) => {
      if (arrow.kind === 'answer') return ANSWER;
      const symbol = printArrow(arrow);
      if (arrow.kind === 'reduction') declare(arrow, symbol);
      return apply(symbol, term);
    }, start);

  diagrams.forEach((diagram, index) => {
    const { overlap, join } = diagram;
    const add = (lhs: TrsApplication, rhs: TrsTerm): void => void rules.push({ lhs, rhs, diagram: index });
    let leading = 0;
    while (consumes(join[leading])) leading++;
    const rest = join.slice(leading);

    /** Matches the leading reductions of the join, from `at` on, against the word. */
    const consume = (pattern: Pattern, at: number): void => {
      const arrow = join[at];
      if (!consumes(arrow)) return add(pattern(X), follow(rest, X));
      if (answersReduce) add(pattern(ANSWER), follow(rest, ANSWER));
      const steps = stepsOf(arrow);
      if (steps.length === 1 && !arrow.closure) return consume((word) => pattern(apply(steps[0], word)), at + 1);
      // `state` means: arrow `at` has taken a step. It starts with a bracket, as no arrow does.
      const state = `[${printDiagram(diagram)}]${at + 1}`;
      for (const step of steps) {
        add(pattern(apply(step, X)), apply(state, X));
        if (arrow.closure) add(apply(state, apply(step, X)), apply(state, X));
      }
      consume((word) => apply(state, word), at + 1);
    };

    const [first, last] = [overlap[0], overlap[overlap.length - 1]];
    const malformed = (): TypeError => new TypeError(`not a diagram: ${printDiagram(diagram)}`);
    const nameless = [...overlap, ...join].some((arrow) => arrow.kind === 'reduction' && arrow.names.length === 0);
    if (overlap.length > 2 || last?.kind !== 'transformation' || nameless) throw malformed();
    const symbol = printArrow(last);
    if (overlap.length === 1) consume((word) => apply(symbol, word), 0);
    else if (first.kind === 'answer') add(apply(symbol, ANSWER), follow(rest, ANSWER));
    else if (first.kind === 'reduction' && first.points === 'left' && !first.closure)
      for (const step of stepsOf(first)) consume((word) => apply(symbol, apply(step, word)), 0);
    else throw malformed();
  });
  return { strategy: 'innermost', rules, closures };
}

/**
 * The transformations, each with its direction, that occur in a join and end no overlap. With any of them the system
 * may terminate merely by getting stuck.
 */
export function missingLabels(diagrams: readonly Diagram[]): Transformation[] {
  const missing = new Map<string, Transformation>();
  for (const { join } of diagrams)
    for (const arrow of join) if (arrow.kind === 'transformation') missing.set(printArrow(arrow), arrow);
  for (const { overlap } of diagrams) for (const arrow of overlap.slice(-1)) missing.delete(printArrow(arrow));
  return [...missing.values()];
}

/** Answers that make convergence say nothing: every program is one, none is reached, or two count as the same. */
import { evaluate, inTermClass } from '@lrsx/evaluate';
import {
  integerTerm,
  occurrences,
  printTerm,
  type Answer,
  type Calculus,
  type Diagnostic,
  type FunctionSymbol,
  type Rule,
  type Term,
} from '@lrsx/syntax';
import { warning } from '../warning.js';
import { ANYTHING, focusOf, isOpen, subterms, type Shapes } from './patterns.js';

/** No class of a file has this name. */
const ANSWERS = '(answers)';
const FUEL = 100;

/** The most general term of a symbol. */
const formOf = ({ name, args }: FunctionSymbol): Term => ({
  kind: 'apply',
  symbol: name,
  args: args.map((type): Term => {
    if (type === 'variable') return { kind: 'variable', name: 'X' };
    return Array.from({ length: type }).reduce((body: Term): Term => ({ kind: 'bind', variable: 'X', body }), ANYTHING);
  }),
});

/** Patterns that cover all programs between them. */
function formsOf({ signature, integers, programs }: Calculus, shapes: Shapes): Term[] {
  if (programs === undefined) {
    const binding = { kind: 'binding', variable: 'X', body: ANYTHING } as const;
    const letrecs = [[binding], [binding, binding]].map((env): Term => ({ kind: 'letrec', env, body: ANYTHING }));
    const numbers: Term[] = integers === undefined ? [] : [{ kind: 'meta', name: integers, cls: integers }];
    return [...signature.symbols.map(formOf), ...(signature.letrec ? letrecs : []), ...numbers];
  }
  const classes = new Set([programs]);
  const forms: Term[] = [];
  for (const cls of classes)
    for (const form of cls === integers ? [integerTerm(0n), integerTerm(2n ** 40n + 1n)] : shapes.productions(cls))
      if (form.kind === 'meta' && form.cls !== undefined) classes.add(form.cls);
      else forms.push(form);
  return forms;
}

/** Whether an answer takes every term of its shape, as a production does, and has the outcome of all plain answers. */
function isUnconditional({ term, constraints, outcome }: Answer): boolean {
  const names = occurrences([term]).map(({ name }) => name);
  const { nonEmptyContexts, nonCapture, conditions = [] } = constraints;
  const simple = occurrences([focusOf(term)]).every(({ sort }) => sort !== 'context' && sort !== 'chain');
  const restrictions = nonEmptyContexts.length + nonCapture.length + conditions.length;
  return !outcome && simple && restrictions === 0 && new Set(names).size === names.length;
}

/** Whether every instance of each of the `terms` is one of these unconditional answers. */
function areCovered(calculus: Calculus, answers: readonly Answer[], terms: readonly Term[]): boolean {
  const productions = answers.map(({ term, constraints }) => ({ term: focusOf(term), constraints }));
  const termClasses = [...(calculus.termClasses ?? []), { name: ANSWERS, productions }];
  return terms.every((term) => inTermClass({ ...calculus, termClasses }, ANSWERS, term));
}

/** A warning if every program is an answer. */
export function everyProgramAnswers(calculus: Calculus, shapes: Shapes): Diagnostic[] {
  const answers = calculus.answers.filter(isUnconditional);
  const forms = formsOf(calculus, shapes);
  const cover = (chosen: readonly Answer[]): boolean => areCovered(calculus, chosen, forms);
  const consequence = 'so every program is an answer, and every transformation is correct';
  const open = answers.find(({ term }) => isOpen(focusOf(term)));
  if (open) {
    const name = printTerm(focusOf(open.term));
    const suggestion = `to make it a class of values, write define ${name.replace(/[\d']+$/, '')} ::= …`;
    return [
      {
        ...warning(
          'all-answers',
          `${name} is any expression, since it names no term class, ${consequence}`,
          open.place,
        ),
        suggestion,
      },
    ];
  }
  if (answers.length === 0 || !cover(answers)) return [];
  const widest = answers.find(({ term }) => focusOf(term).kind === 'meta') ?? answers[answers.length - 1];
  const which = `ANSWER ${printTerm(widest.term)}${cover([widest]) ? ' takes' : ' and the other answers take'}`;
  return [warning('all-answers', `${which} every form of program, ${consequence}`, widest.place)];
}

/** A warning if no reduction can lead to an answer. */
export function noAnswerIsReached({ reductions, answers }: Calculus, shapes: Shapes): Diagnostic[] {
  if (reductions.length === 0 || answers.length === 0) return [];
  if (reductions.some(({ right }) => answers.some(({ term }) => shapes.mayMeet(right, term)))) return [];
  const which = `ANSWER ${printTerm(answers[0].term)}${answers.length > 1 ? ' or to any other' : ''}`;
  return [
    warning(
      'nothing-converges',
      `no reduction can lead to ${which}, so no program converges unless it is an answer already`,
      answers[0].place,
    ),
  ];
}

/** The answer that `side` is, or that it reaches without a choice if it is ground. */
function answerOf(calculus: Calculus, side: Term): Term | undefined {
  const isGround = occurrences([side]).length === 0 && !subterms(side).some(isOpen);
  if (isGround) {
    const { outcome, traces } = evaluate(calculus, side, { fuel: FUEL });
    const { steps } = traces[0];
    const certain = outcome === 'converges' && steps.every(({ alternatives }) => alternatives === 0);
    return certain ? (steps.at(-1)?.result ?? side) : undefined;
  }
  const simple = subterms(side).every(({ kind }) => kind !== 'letrec');
  return simple && areCovered(calculus, calculus.answers.filter(isUnconditional), [side]) ? side : undefined;
}

/** For a rule that is proved: a warning if it replaces an answer by one of another symbol. */
export function answersAlike(calculus: Calculus, { name, left, right, place }: Rule): Diagnostic[] {
  const [before, after] = [left, right].map((side) => answerOf(calculus, focusOf(side)));
  if (before?.kind !== 'apply' || after?.kind !== 'apply' || before.symbol === after.symbol) return [];
  const [a, b] = [before, after].map((answer) => printTerm(answer));
  const message = `{${name}} turns the answer ${a} into the answer ${b}, and nothing tells them apart: only convergence is observed`;
  const suggestion = 'give the answers outcomes, as in ANSWER s ==> t, or add a reduction that treats them differently';
  return [{ ...warning('answers-alike', message, place), suggestion }];
}

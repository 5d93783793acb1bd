/** Finds the case split after which one side of a goal can step. It looks at how the side unifies with the rules. */
import { Case, holds, HOLE, isContext, isSymbol, isTerm, minus, node, occurrenceOf } from '@lrsx/kernel/internal';
import { polynomialOf, subterms, unknownsIn, unknownsOf, writeTypes } from '@lrsx/kernel/internal';
import type { ContextUnknown, Goal, Kernel, Move, Node, TermUnknown, Transition } from '@lrsx/kernel/internal';
import { comparison } from './arithmetic.js';

/** What one unknown must be. `null` if no split gives that: the step is inside it, or at one of its frames. */
type Wish = Move | null | undefined;

function ofContext(c: Case, e: Node<ContextUnknown>, unknown: number, rule: Transition): Wish {
  const { contexts, grammar } = c.space;
  const { language } = e.head;
  const value = c.now(node(e.head, e.args.with(-1, HOLE), e.binds));
  if (value === HOLE) return { by: 'empty', unknown };
  if (isSymbol(value))
    return isSymbol(rule.left) && rule.left.head === value.head
      ? { by: 'head', unknown, head: grammar.heads.indexOf(value.head) }
      : null;
  if (!isContext(value) || value.args.at(-1) !== HOLE) return null;
  if (language.nullable && !value.head.language.nullable) return { by: 'empty', unknown };
  const kept = contexts.frames(value.head.language).map(({ head }) => head);
  const lost = contexts.frames(language).find(({ head }) => !kept.includes(head));
  return lost && contexts.frames(language).every(({ rest }) => rest !== language)
    ? { by: 'head', unknown, head: grammar.heads.indexOf(lost.head) }
    : null;
}

function ofTerm(c: Case, e: Node<TermUnknown>, unknown: number): Wish {
  const { grammar, variables, environments } = c.space;
  const value = c.now(e);
  const byTypes = (types: bigint): Move => ({ by: 'types', unknown, types: writeTypes(types) });
  if (e.head.types & environments)
    return isTerm(value) && value.head.types !== e.head.types ? byTypes(value.head.types) : undefined;
  if (subterms(value).some(isContext)) return null;
  if (isTerm(value)) return value.head.types === e.head.types ? null : byTypes(value.head.types);
  if (value.kind === 'atom') {
    const index = e.args.findIndex((each) => each.kind === 'atom' && c.atomsNow([each]).includes(value));
    return e.head.types === variables ? { by: 'argument', unknown, index } : byTypes(variables);
  }
  return { by: 'head', unknown, head: grammar.heads.indexOf(isSymbol(value) ? value.head : grammar.INTEGER) };
}

function wishesOf(goal: Goal, c: Case, rule: Transition): Wish[] {
  const unknowns = unknownsIn(goal);
  const own = unknownsOf([goal.right]);
  const changed = c.done.flatMap(({ values }) => [...values.keys()]).filter((each) => own.includes(each));
  const shapes = changed.map((unknown) => {
    const e = occurrenceOf(unknown, [goal.right])!;
    const index = unknowns.indexOf(unknown);
    return isContext(e) ? ofContext(c, e, index, rule) : ofTerm(c, e as Node<TermUnknown>, index);
  });
  const equations = c.done.flatMap(({ integers }) =>
    [...integers].map(([unknown, value]) => ({ value: minus(polynomialOf(unknown), value), relation: '=' as const })),
  );
  const facts = [...equations, ...c.facts.arithmetic].filter(
    (fact) =>
      fact.value.every((m) => m.factors.every((each) => unknowns.includes(each))) &&
      !holds(goal.facts.arithmetic, fact),
  );
  return [...shapes, ...facts.map(({ value, relation }) => comparison(goal, value, relation === '>=' ? '>=' : '='))];
}

/** The first split of the step that asks least of the right side. */
export function wishOf({ semantics }: Kernel, goal: Goal): Move | undefined {
  const rules = goal.should ? semantics.reductions : semantics.transitions;
  const steps = semantics.steps(goal.right, new Case(semantics.manner, goal.facts), rules);
  const [least] = steps
    .map(({ c, rule }) => wishesOf(goal, c, rule).filter((each) => each !== undefined))
    .filter((wishes) => wishes.length > 0 && !wishes.includes(null))
    .sort((a, b) => a.length - b.length);
  return least?.[0] ?? undefined;
}

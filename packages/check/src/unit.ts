/** Checks one unit: the cases are computed again, and each must have a proof whose steps replay. */
import { eachOverlap, instancesOf, type Case, type Step } from '@lrsx/overlaps';
import { eachCriticalOverlap } from '@lrsx/overlaps/internal';
import { head, mapped, Scoped, type ScopedKind } from '@lrsx/syntax/internal';
import type { Basis } from './basis.js';
import { demand, Rejection, type Unit } from './format.js';
import { Judge } from './judge.js';

/** What a valid unit shows. */
export interface Finding extends Pick<Unit, 'subject' | 'method'> {
  /** In their text form. */
  readonly diagrams: readonly string[];
  /** For `subsumed`: the rules of the same transformation that stand in for it. */
  readonly covering: readonly number[];
  readonly stuck: boolean;
}

const RECENT = 64;
const MAX_NUMBER = 10_000_000;

/** By kind, how many atoms a node binds and uses and how many parts it has, where that is fixed. */
const SIZES: Readonly<Record<ScopedKind, readonly (number | undefined)[]>> = {
  apply: [0, 0],
  bind: [1, 0, 1],
  bound: [0, 1, 0],
  variable: [0, undefined, 0],
  meta: [0, undefined, 0],
  context: [undefined, undefined, 1],
  letrec: [0, 0],
  binding: [1, 0, 1],
  environment: [1, undefined, 0],
  chain: [2, undefined, 1],
  hole: [0, 0, 0],
};

/** What `replay` takes for granted. α-equivalence would take two bindings of one atom for any two bindings. */
function wellFormed(node: Scoped): Scoped {
  const { kind, head, binds, uses, parts } = node;
  const sizes = SIZES[kind];
  const fits = (i: number, length: number): boolean => length === (sizes[i] ?? length);
  const plain = kind !== 'bound' || (head.name === '' && !head.cls && head.nonEmpty);
  demand(plain && fits(0, binds.length) && fits(1, uses.length) && fits(2, parts.length), 'a value is ill formed');
  const distinct = kind !== 'letrec' || node.scope.every((atom, i, all) => all.indexOf(atom) === i);
  demand(distinct, 'a value has a letrec that binds one name twice');
  return node;
}

/** Decimal numbers with single spaces between them. Most of a certificate is read here. */
function numbers(text: string): number[] {
  const all: number[] = [];
  let number = -1;
  for (let i = 0; i <= text.length; i++) {
    const digit = i < text.length ? text.charCodeAt(i) - 48 : -16;
    const ends = digit === -16;
    demand(
      ends ? number >= 0 : digit >= 0 && digit <= 9 && number < MAX_NUMBER / 10,
      'a step or value has a malformed number',
    );
    if (ends) all.push(number);
    number = ends ? -1 : Math.max(number, 0) * 10 + digit;
  }
  return all;
}

/** Reads the steps of a unit. Values are read on demand, when the classes that they name have been derived. */
function stepReader(basis: Basis, unit: Unit): (text: string) => Step {
  const moves = unit.moves.map((move) => basis.move(move));
  const heads: Scoped['head'][] = [];
  // Values recur mostly close together. Keeping all of them costs more than reading some again.
  const recent = Array.from({ length: RECENT }, () => ({ index: -1, value: [] as Scoped[] }));
  const readValue = (index: number): Scoped[] => {
    demand(index < unit.values.length, 'a step names a value that is not there');
    const input = numbers(unit.values[index]).reverse();
    const list = <Item>(read: () => Item): Item[] => {
      const length = input.pop();
      demand(length !== undefined && length <= input.length, 'a value is cut short');
      const items: Item[] = [];
      while (items.length < length) items.push(read());
      return items;
    };
    const atom = (): number => input.pop() as number;
    const node = (): Scoped => {
      const at = atom();
      demand(at < unit.heads.length, 'a value names a head that is not there');
      const [kind, name, cls, nonEmpty] = unit.heads[at];
      heads[at] ??= head(kind, name, basis.theory.classes.find(cls), nonEmpty);
      return wellFormed(new Scoped(heads[at], list(atom), list(atom), list(node)));
    };
    const value = list(node);
    demand(input.length === 0, 'a value has numbers left over');
    return value;
  };
  const valueAt = (index: number): Scoped[] => {
    const entry = recent[index % RECENT];
    if (entry.index !== index) [entry.value, entry.index] = [readValue(index), index];
    return entry.value;
  };
  return (text) => {
    const all = numbers(text);
    const move = all[0];
    demand(move < moves.length, 'a step names a rule that is not there');
    return { move: moves[move], matcher: mapped(all.slice(1), valueAt) };
  };
}

/** Throws a `Rejection` unless the unit is valid. */
export function checkUnit(basis: Basis, unit: Unit): Finding {
  const { theory, header } = basis;
  const subject = basis.move(unit.subject);
  const readStep = stepReader(basis, unit);
  const judge = new Judge(theory, header, subject, unit.method);
  const overlapped = unit.method === 'overlaps';
  demand(
    subject.kind === 'transformation' || subject.kind === (overlapped ? 'reduction' : 'closure'),
    'the method does not fit the rule',
  );
  const others = !overlapped
    ? [undefined]
    : subject.kind === 'reduction'
      ? theory.answers
      : [...theory.answers, ...theory.reductions];
  demand(unit.proofs.length === others.length, 'the overlaps with a reduction or an answer are missing');
  others.forEach((against, list) => {
    const proofs = unit.proofs[list];
    let count = 0;
    const check = (at: Case): void => {
      demand(count < proofs.length, 'an overlap has no proof');
      judge.check(at, against, proofs[count++], readStep);
    };
    try {
      if (!against) instancesOf(theory, subject.rule).forEach(check);
      else {
        const closed = unit.families?.[list];
        const budget = { steps: Infinity };
        if (closed) judge.families(against, closed);
        const status = closed
          ? eachCriticalOverlap(theory, subject.rule, against.rule, closed, check, budget)
          : eachOverlap(theory, subject.rule, against.rule, check, budget);
        demand(
          status === 'complete',
          'the overlaps have no finite description, or they or their proofs are too deep for the stack',
        );
      }
      demand(count === proofs.length, 'there are more proofs than overlaps');
    } catch (error) {
      if (!(error instanceof Rejection) || !against) throw error;
      throw new Rejection(`${error.message} (overlap ${count} with ${against.kind} ${against.index + 1})`);
    }
  });
  return {
    subject: unit.subject,
    method: unit.method,
    diagrams: [...judge.diagrams],
    covering: [...judge.covering],
    stuck: judge.stuck,
  };
}

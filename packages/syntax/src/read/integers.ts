/** Integer literals, and the rule that a right side computes each integer that it introduces. */
import type { Arithmetic, Constraints } from '../term.js';
import { TOO_MANY_DIGITS } from './cursor.js';
import type { Language } from './language.js';
import { LIMITS } from './limits.js';
import type { Located } from './log.js';
import type { Contents } from './scope.js';

/** The hint for a file that uses integers and has none. */
export const DECLARE_INTEGERS = 'write declare integers N';

/** The value of a number. Without `declare integers`, one with no sign is a symbol and has none. */
export function integerOf({ classes, log }: Language, at: Located): bigint | undefined {
  const negative = at.text.startsWith('-');
  if (classes.integers === undefined) {
    if (!negative) return undefined;
    if (classes.openness !== 'open')
      log.error('no-integers', at, `${at.text} is an integer, but the calculus has none`, DECLARE_INTEGERS);
  }
  if (at.text.length - Number(negative) > LIMITS.integerDigits) log.error('limit-integer', at, TOO_MANY_DIGITS);
  return BigInt(at.text);
}

const namesIn = (sum: Arithmetic): string[] =>
  sum.kind === 'meta' ? [sum.name] : sum.kind === 'literal' ? [] : [...namesIn(sum.left), ...namesIn(sum.right)];

/** Reports each integer of `right` alone that no equation gives from those of `left`, directly or through others. */
export function checkIntegersGiven(
  { classes, log }: Language,
  [left, right]: readonly Contents[],
  { conditions = [] }: Constraints,
  where: string,
): void {
  if (classes.integers === undefined) return;
  const known = new Set(left.uses.map(({ at }) => at.text));
  const waiting = new Map<string, { readonly name: string; readonly lacks: Set<string> }[]>();
  const learnt: string[] = [];
  for (const each of conditions) {
    if (each.kind !== 'arithmetic' || each.relation !== '=') continue;
    for (const [alone, other] of [
      [each.left, each.right],
      [each.right, each.left],
    ]) {
      if (alone.kind !== 'meta') continue;
      const equation = { name: alone.name, lacks: new Set(namesIn(other).filter((name) => !known.has(name))) };
      if (equation.lacks.size === 0) learnt.push(alone.name);
      for (const name of equation.lacks) (waiting.get(name) ?? waiting.set(name, []).get(name))?.push(equation);
    }
  }
  for (const name of learnt) {
    known.add(name);
    for (const { name: next, lacks } of waiting.get(name) ?? [])
      if (lacks.delete(name) && !lacks.size) learnt.push(next);
    waiting.delete(name);
  }
  for (const { at, cls } of right.uses) {
    if (cls !== classes.integers || known.has(at.text)) continue;
    known.add(at.text);
    log.error(
      'unknown-integer',
      at,
      `the integer ${at.text} occurs only ${where}, and no equation gives its value`,
      `write where ${at.text} = …, with ${at.text} alone on one side and known integers on the other`,
    );
  }
}

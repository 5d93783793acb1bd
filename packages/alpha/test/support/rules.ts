/** Random rules over the language of L_need, and the constraints that make them stable. */
import { occurrences, parseRule, substitute, type Rule } from '@lrsx/syntax';
import { substituteNonCapture } from '@lrsx/syntax/internal';
import type { Choices } from '../../../ground/src/random.js';
import { need, type Language } from '../../../unify/test/support/calculi.js';
import { readRule, type Rewrite } from '../../src/internal/index.js';

function side(choices: Choices, depth: number): string {
  const part = (): string => `(${side(choices, depth - 1 - choices.below(2))})`;
  const name = (): string => choices.pick(['X', 'X', 'X', 'Y', 'Y', 'Y', 'x']);
  if (depth <= 0) return choices.chance(0.3) ? `var ${name()}` : choices.pick(['S1', 'S2']);
  return choices.pick([
    () => `\\${name()}.${part()}`,
    () => `\\${name()}.${part()}`,
    () => `app ${part()} ${part()}`,
    () => `app ${part()} ${part()}`,
    () => `${choices.pick(['C', 'A'])}[${part()}]`,
    () => `letrec ${choices.pick(['E1', 'E2', 'E1; E2'])} in ${part()}`,
    () => `letrec ${name()}=${part()}${choices.pick(['', '; E1', `; Y=${part()}`])} in ${part()}`,
    () => `letrec Ch^A[${name()},${part()}] in ${part()}`,
  ])();
}

/** A rule without constraints. Only variables may be new on its right, so that the ground judge finds all its steps. */
export function randomRule(choices: Choices): Rule {
  const left = side(choices, 2 + choices.below(2));
  const names = (text: string): string[] => text.match(/\b(S\d|E\d|Ch|C|(?<!\^)A)\b/g) ?? [];
  for (let tries = 0; tries < 30; tries++) {
    const right = side(choices, choices.below(4));
    if (!names(right).every((name) => names(left).includes(name)) || names(right).length < 2 - tries / 10) continue;
    const rule = parseRule(`{rule} ${left} ==> ${right}`, need.calculus);
    if (rule._tag === 'Left') break;
    if (occurrences([rule.right.left]).length > 1) return rule.right;
  }
  return randomRule(choices);
}

export const withConstraints = (rule: Rewrite, added: Rewrite['constraints']['nonCapture']): Rewrite => ({
  ...rule,
  constraints: { ...rule.constraints, nonCapture: [...rule.constraints.nonCapture, ...added] },
});

/** The scoped rule reads a concrete variable as any variable. */
export function anyVariable({ left, right, constraints }: Rewrite): Rewrite {
  const σ = new Map([['x', { sort: 'variable', name: 'X0' }]]);
  const nonCapture = substituteNonCapture(constraints.nonCapture, σ);
  return { left: substitute(left, σ), right: substitute(right, σ), constraints: { ...constraints, nonCapture } };
}

/** The rule with the constraints that `readRule` misses. */
export function mended({ classes }: Language, rule: Rewrite): Rewrite {
  const read = readRule(classes, rule, 'transformation');
  return read._tag === 'Left' ? withConstraints(rule, read.left.missing) : rule;
}

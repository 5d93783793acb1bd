/** From what a family draws to a file that the reader takes and, mostly, that does not depend on names. */
import { readRule } from '@lrsx/alpha/internal';
import { compileClasses, isPlainCalculus, isPlainRule, parseCalculus, printRule } from '@lrsx/syntax';
import type { Calculus, Rule } from '@lrsx/syntax';
import type { Choices } from '../../../ground/src/random.js';
import { textOf, type Draft } from './family.js';

export function calculusOf(draft: Draft): Calculus | undefined {
  const read = parseCalculus(textOf(draft));
  return read._tag === 'Right' ? read.right : undefined;
}

/** Most rules of a plain calculus get the non-capture constraints that they lack. */
function mended(draft: Draft, calculus: Calculus, choices: Choices): Draft {
  const classes = isPlainCalculus(calculus) && compileClasses(calculus);
  if (!classes || classes._tag === 'Left') return draft;
  const lines = [...draft.calculus, ...draft.laws];
  const mend = (rule: Rule, kind: 'reduction' | 'transformation'): void => {
    const read = isPlainRule(rule) && readRule(classes.right, rule, kind);
    if (!read || read._tag === 'Right' || choices.chance(0.1)) return;
    const constraints = { ...rule.constraints, nonCapture: [...rule.constraints.nonCapture, ...read.left.missing] };
    const line = printRule({ ...rule, constraints }, kind).replace(/\s+/g, ' ');
    lines[rule.place.line - 1] = kind === 'reduction' ? line : line.replace(/^\S+ /, '');
  };
  for (const rule of calculus.reductions) mend(rule, 'reduction');
  for (const rule of calculus.transformations) mend(rule, 'transformation');
  return { ...draft, calculus: lines.slice(0, draft.calculus.length), laws: lines.slice(draft.calculus.length) };
}

/** The draft without the laws and reductions that the reader refuses; undefined if it refuses anything else. */
export function admit(draft: Draft, choices: Choices): Draft | undefined {
  const read = parseCalculus(textOf(draft));
  if (read._tag === 'Right') return draft.laws.length > 0 ? mended(draft, read.right, choices) : undefined;
  const refused = read.left.flatMap(({ severity, place }) => (severity === 'error' && place ? place.line - 1 : []));
  const calculus = draft.calculus.filter((line, i) => !refused.includes(i) || !line.startsWith('{SR'));
  const laws = draft.laws.filter((_, i) => !refused.includes(draft.calculus.length + i));
  const fewer = calculus.length + laws.length < draft.calculus.length + draft.laws.length;
  return fewer ? admit({ ...draft, calculus, laws }, choices) : undefined;
}

/**
 * Small changes to a rule, made on its text. Some keep a true law true, and most make it nearly right. The result need
 * not be a rule at all: the reader sorts those out.
 */
import type { Choices } from '../../../ground/src/random.js';

/** What a change may bring in. Each of `terms` and `frames` is in parentheses or one word; `_` is the hole of a frame. */
export interface Vocabulary {
  readonly terms: readonly string[];
  readonly frames: readonly string[];
  readonly termClasses: readonly string[];
  readonly contextClasses: readonly string[];
}

interface Sides {
  readonly left: string;
  readonly right: string;
  readonly where: readonly string[];
}

type Change = (rule: Sides, words: Vocabulary, choices: Choices) => Partial<Sides> | undefined;

const EXPRESSION = /\b[SVMNPKIB]\d*\b/g;
const VARIABLE = /\b[XYZW]\d*\b/g;
const CONTEXT = /\b[RFCAT]\d*(?=\[)/g;

const wordsIn = (text: string, kind: RegExp): string[] => [...new Set(text.match(kind) ?? [])];

const replaceWord = (text: string, word: string, by: string): string =>
  text.replace(new RegExp(`\\b${word}\\b`, 'g'), () => by);

const everywhere = ({ left, right, where }: Sides, word: string, by: string): Sides => ({
  left: replaceWord(left, word, by),
  right: replaceWord(right, word, by),
  where: where.map((each) => replaceWord(each, word, by)),
});

/** The start and end of each part in parentheses, expression variable and constant. */
function operands(text: string, { terms }: Vocabulary): [number, number][] {
  const spans: [number, number][] = [];
  const open: number[] = [];
  for (const { 0: token, index } of text.matchAll(/[()]|-?\w+/g))
    if (token === '(') open.push(index);
    else if (token === ')') spans.push([open.pop(), index + 1]);
    else if (terms.includes(token) || token.match(EXPRESSION)) spans.push([index, index + token.length]);
  return spans;
}

/** Replaces one operand of one side. */
const operand =
  (by: (text: string, ...rest: Parameters<Change>) => string | undefined): Change =>
  (rule, words, choices) => {
    const side = choices.chance(0.65) ? 'right' : 'left';
    const text = rule[side];
    const [from, to] = choices.pick(operands(text, words)) ?? [0, text.length];
    const part = by(to - from === text.length ? `(${text})` : text.slice(from, to), rule, words, choices);
    return part && { [side]: text.slice(0, from) + part + text.slice(to) };
  };

/** Replaces one meta-variable throughout. */
const meta =
  (kind: RegExp, by: (...all: Parameters<Change>) => string | undefined): Change =>
  (rule, words, choices) => {
    const [word, other] = [choices.pick(wordsIn(rule.left, kind)), by(rule, words, choices)];
    return word && other ? everywhere(rule, word, other) : undefined;
  };

/** Moves the meta-variables of a new part out of the way of the rule's. */
const apart = (text: string, choices: Choices): string => {
  let next = 10 + 10 * choices.below(8);
  return text.replace(/\b[SVMN]\b/g, (name) => `${name}${next++}`);
};

const CHANGES: readonly Change[] = [
  operand((_, { left }, __, choices) => choices.pick(wordsIn(left, EXPRESSION))),
  operand((_, __, { terms }, choices) => choices.pick(terms.filter((term) => !term.match(EXPRESSION)))),
  operand((_, { left }, words, choices) => left.slice(...(choices.pick(operands(left, words)) ?? [0, 0]))),
  operand((text, _, { frames }, choices) => choices.pick(frames)?.replace('_', () => text)),
  meta(EXPRESSION, (_, { termClasses }, choices) => `${choices.pick(['S', ...termClasses])}9`),
  meta(EXPRESSION, (_, { terms }, choices) => apart(choices.pick(terms) ?? '', choices)),
  meta(EXPRESSION, ({ left }, _, choices) => choices.pick(wordsIn(left, EXPRESSION))),
  meta(CONTEXT, (_, { contextClasses }, choices) => `${choices.pick(['C', ...contextClasses])}9`),
  meta(VARIABLE, ({ left }, _, choices) => choices.pick([...wordsIn(left, VARIABLE), 'x'])),
  ({ right }, _, choices) => {
    const names = wordsIn(right, choices.chance(0.25) ? VARIABLE : EXPRESSION);
    const [a, b] = [choices.pick(names), choices.pick(names)];
    return { right: right.replace(/\w+/g, (word) => (word === a ? b : word === b ? a : word)) };
  },
  ({ left, right }) => ({ left: right, right: left }),
  ({ left, right }, { frames }, choices) => {
    const frame = apart(choices.pick(frames) ?? '_', choices);
    return { left: frame.replace('_', () => `(${left})`), right: frame.replace('_', () => `(${right})`) };
  },
  ({ where }, _, choices) => ({ where: where.toSpliced(choices.below(where.length), 1) }),
  ({ where }, _, choices) => ({ where: where.toSpliced(choices.below(where.length), 1) }),
  ({ left, where }, { termClasses }, choices) => {
    const [term, cls] = [choices.pick(wordsIn(left, EXPRESSION)), choices.pick(termClasses)];
    const [x, y] = [0, 1].map(() => choices.pick(wordsIn(left, VARIABLE)));
    const added = choices.pick([`${term} is not ${cls}`, `${term} is ${cls}`, `${x} # ${term}`, `${x} /= ${y}`]);
    return !added.includes('undefined') ? { where: [...where, added] } : undefined;
  },
  ({ where }, _, choices) => {
    const other = (sign: string): string =>
      choices.pick('+-*'.includes(sign) ? ['+', '-', '*'] : ['<', '<=', '>', '>=', '/=']);
    const changed = (each: string): string => each.replace(/(?<= )([-+*]|[<>]=?)(?= )/, other);
    return { where: where.map((each) => (choices.chance(0.6) ? changed(each) : each)) };
  },
];

/** The pattern with copies in it: two of its binders have one name, or `f` has one expression variable twice. */
export function withCopies(pattern: string, words: Vocabulary, choices: Choices): string {
  const [first, ...others] = wordsIn(pattern, /(?<=\\)\w+/g);
  if (others.length > 0 && choices.chance(0.5)) return replaceWord(pattern, choices.pick(others), first);
  const span = choices.pick(operands(pattern, words).filter(([from]) => pattern.startsWith('(f ', from)));
  return span ? `${pattern.slice(0, span[0])}(f S8 S8)${pattern.slice(span[1])}` : pattern;
}

/** The constraints of a list, which may have commas inside their brackets. */
function constraintsIn(text: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const sign of text) {
    depth += Number('(['.includes(sign)) - Number(')]'.includes(sign));
    if (sign === ',' && depth === 0) parts.push('');
    else parts[parts.length - 1] += sign;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** The rule `left ==> right where …` with one change, if a few tries find one. */
export function mutate(rule: string, words: Vocabulary, choices: Choices): string {
  const [sides, constraints = ''] = rule.split(' where ');
  const [left, right] = sides.split('==>').map((side) => side.trim());
  const old = { left, right, where: constraintsIn(constraints) };
  const print = ({ left, right, where }: Sides): string => {
    const known = `${left} ${right}`.match(/\b[A-Z]\d*\b/g) ?? [];
    const isKnown = (name: string): boolean => known.includes(name) || words.termClasses.includes(name);
    const kept = where.filter((each) => wordsIn(each, /\b[A-Z]\d*\b/g).every(isKnown));
    return `${left} ==> ${right}${kept.length > 0 ? ` where ${kept.join(', ')}` : ''}`;
  };
  for (let tries = 0; tries < 10; tries++) {
    const changed = { ...old, ...choices.pick(CHANGES)(old, words, choices) };
    if (changed.left !== changed.right && print(changed) !== print(old)) return print(changed);
  }
  return rule;
}

/**
 * Notation from other languages, recognised at the token where parsing fails. A lesson gives the cause, and the right
 * spelling in the user's own words where those are short. Lessons never change what is accepted.
 */
import type { Located } from './log.js';

/** What replaces a bare "expected". */
export interface Lesson {
  readonly at: Located;
  readonly cause: string;
  readonly suggestion: string;
}

/** The tokens of a statement, and the index of the one that did not fit. */
class Site {
  constructor(
    readonly tokens: readonly Located[],
    readonly index: number,
  ) {}

  is(i: number, ...texts: readonly string[]): boolean {
    return this.tokens[i] !== undefined && this.tokens[i].kind !== 'string' && texts.includes(this.tokens[i].text);
  }

  isName(i: number): boolean {
    return ['name', 'meta'].includes(this.tokens[i]?.kind);
  }

  get holdsTerms(): boolean {
    return (
      this.tokens[0]?.kind !== 'string' && !this.is(0, 'declare', 'union', 'ignore', 'restrict', 'import', 'overlap')
    );
  }

  get inConstraints(): boolean {
    const last = this.tokens.findLastIndex((_, i) => i < this.index && this.is(i, 'where', '|'));
    return this.is(last, 'where');
  }

  /** The first index from `from` on, in the direction `step`, that holds one of `stops` or leaves the brackets. */
  edge(from: number, step: 1 | -1, ...stops: readonly string[]): number {
    let i = from;
    for (let depth = 0; this.tokens[i] && !(depth === 0 && this.is(i, ...stops)); i += step) {
      depth += this.is(i, '(', '[') ? step : this.is(i, ')', ']') ? -step : 0;
      if (depth < 0) break;
    }
    return i;
  }

  /** The source from token `from` up to token `to`, or `otherwise` if that is empty or too long to repeat. */
  text(from: number, to: number, otherwise: string): string {
    const [first, last] = [this.tokens[from], this.tokens[to - 1]];
    if (from >= to || !first || !last || first.line !== last.line || last.end - first.start > 40) return otherwise;
    return first.source.text.slice(first.start, last.end);
  }

  /** The same as an argument: in parentheses, unless it is one token or has them. */
  argument(from: number, to: number, otherwise: string): string {
    const text = this.text(from, to, '');
    const closed = to - from === 1 || (this.is(from, '(') && this.edge(from + 1, 1) === to - 1);
    return text === '' ? otherwise : closed ? text : `(${text})`;
  }
}

/** What ends a term on either side. */
const BOUNDS = ['==>', '=?=', '::=', 'where', 'ANSWER', 'in', '|', ',', ';', '}', '=', ':=', '.'];

function hole(site: Site): Lesson | undefined {
  for (const open of [site.index, site.index - 1]) {
    const close = site.is(open + 1, '_', '-', '*', '∘', '○') ? open + 2 : open + 1;
    if (site.is(open, '[') && site.is(close, ']'))
      return {
        at: site.tokens[open],
        cause: `${site.text(open, close + 1, '[]')} is not the hole of a context`,
        suggestion: 'write [.]',
      };
  }
  return undefined;
}

function label(site: Site): Lesson | undefined {
  const { tokens, index } = site;
  const close = tokens.findIndex((_, i) => site.is(i, '}'));
  const start = site.is(1, 'SR') && site.is(2, ',') ? 3 : 1;
  const end = Math.min(close, site.edge(start, 1, ',', '}'));
  if (!site.is(0, '{') || index < start || index >= end) return undefined;
  const written = site.text(start, end, '');
  const spelt = written
    .replace(/[\\λ𝜆𝛌𝝀]/gu, 'lambda')
    .replace(/[^\p{L}\p{N}_']+/gu, '-')
    .replace(/^-|-$/g, '');
  const cause = site.is(index, '\\')
    ? 'λ always starts an abstraction, so it cannot be part of a name'
    : 'the name of a rule is one word of letters, digits, _, primes and inner hyphens, and not a number';
  const name = /^\d*$/.test(spelt) ? `rule${spelt && '-'}${spelt}` : spelt;
  return { at: tokens[index], cause, suggestion: `write ${name}` };
}

function letBinding(site: Site): Lesson | undefined {
  const { tokens, index } = site;
  const recursive = site.is(index - 2, 'rec') && site.is(index - 3, 'let');
  if (!site.is(index, '=') || !site.isName(index - 1) || !(recursive || site.is(index - 2, 'let'))) return undefined;
  if (recursive) return { at: tokens[index - 3], cause: 'let rec is one word here', suggestion: 'write letrec' };
  const middle = site.edge(index + 1, 1, 'in');
  const [name, bound] = [tokens[index - 1].text, site.argument(index + 1, middle, 's')];
  const body = site.text(middle + 1, site.edge(middle + 1, 1, '==>', '=?=', 'where', '|'), 't');
  return {
    at: tokens[index - 2],
    cause: 'let is a symbol like any other: its arguments follow it, and the variable is bound with a dot',
    suggestion: `write let ${bound} ${name}.${body}`,
  };
}

function call(site: Site): Lesson | undefined {
  const { tokens, index } = site;
  if (!site.is(index, ',') && !(site.is(index, ')') && site.is(index - 1, '('))) return undefined;
  const open = site.edge(index - 1, -1);
  if (!site.is(open, '(')) return undefined;
  const args: string[] = [];
  for (let from = open + 1; site.is(index, ',') && args.length < 8;) {
    const to = site.edge(from, 1, ',');
    args.push(site.argument(from, to, 's'));
    if (!site.is(to, ',')) break;
    from = to + 1;
  }
  const symbol = tokens[open - 1]?.kind === 'name' ? tokens[open - 1].text : undefined;
  if (symbol === undefined && (args.length === 0 || site.inConstraints)) return undefined;
  return {
    at: tokens[open],
    cause: symbol
      ? 'the arguments of a symbol follow it with spaces, not in a list with parentheses and commas'
      : 'terms have no tuples: a pair is a symbol with its arguments',
    suggestion: `write ${[symbol ?? 'pair', ...args].join(' ')}`,
  };
}

/** Names that a user might give to an infix operator. */
const OPERATORS: ReadonlyMap<string, string> = new Map([
  ['+', 'add'],
  ['-', 'sub'],
  ['*', 'mul'],
  ['<', 'less'],
  ['>', 'greater'],
  ['<=', 'at-most'],
  ['>=', 'at-least'],
  ['&', 'and'],
  ['@', 'app'],
  ['::', 'cons'],
  [';', 'then'],
]);

function infix(site: Site): Lesson | undefined {
  const { tokens, index } = site;
  const at = tokens[index];
  const symbol = at?.kind === 'string' ? undefined : OPERATORS.get(at?.text);
  const after = index + (site.is(index + 1, at?.text) ? 2 : 1);
  const [from, to] = [site.edge(index - 1, -1, ...BOUNDS) + 1, site.edge(after, 1, ...BOUNDS)];
  if (!symbol || site.inConstraints || from >= index || after >= to || tokens[index - 1].line !== at.line)
    return undefined;
  if (!site.holdsTerms) return undefined;
  const computed = site.is(index, '+', '-', '*')
    ? `; integers are computed in a constraint, as in where N3 = N1 ${at.text} N2`
    : '';
  return {
    at,
    cause: `terms have no infix operators such as ${site.text(index, after, at.text)}: a symbol stands before its arguments`,
    suggestion: `write ${symbol} ${site.argument(from, index, 's')} ${site.argument(after, to, 't')}${computed}`,
  };
}

function juxtaposition(site: Site): Lesson | undefined {
  const { tokens, index } = site;
  const [before, at] = [tokens[index - 1], tokens[index]];
  const follows = site.isName(index) || at?.kind === 'number' || site.is(index, '(', '\\');
  if (!follows || before?.line !== at.line || site.inConstraints) return undefined;
  if (!site.holdsTerms) return undefined;
  if (!site.is(index - 1, ')', ']') && !(before.kind === 'meta' && site.is(index - 2, '.', 'in'))) return undefined;
  const from = site.edge(index - 1, -1, ...BOUNDS) + 1;
  const to = site.is(index, '(')
    ? site.edge(index + 1, 1) + 1
    : site.is(index + 1, '[')
      ? site.edge(index + 2, 1) + 1
      : index + 1;
  const operand = site.is(index, '\\') ? 't' : site.text(index, to, 't');
  return {
    at,
    cause: 'only a symbol takes arguments, so application is a symbol too, usually app',
    suggestion: `write app ${site.argument(from, index, 's')} ${operand}`,
  };
}

function prefixSubstitution(site: Site): Lesson | undefined {
  const { tokens, index } = site;
  if (!site.is(index, '[') || !site.is(site.edge(index + 1, 1, '/', ':='), '/', ':=')) return undefined;
  const close = site.edge(index + 1, 1);
  const body = site.argument(close + 1, site.edge(close + 1, 1, ...BOUNDS), 'S');
  return {
    at: tokens[index],
    cause: 'a substitution follows the meta-variable or the term in parentheses that it applies to',
    suggestion: `write ${body}${site.text(index, close + 1, '[X:=t]')}`,
  };
}

function constraint(site: Site): Lesson | undefined {
  const { tokens, index } = site;
  if (!site.inConstraints || !site.is(index - 1, 'where', ',') || !site.isName(index)) return undefined;
  const [name, end] = [tokens[index].text, site.edge(index, 1, ',', '|')];
  const words = site.text(index + 1, end, '');
  const last = tokens.slice(index + 1, end).findLast(({ kind }) => kind === 'meta')?.text;
  const at = tokens[index + 1];
  if (/^(\\?notin|not[ -]?(free[ -]?)?in|fresh|!in|\/in|∌)\b/.test(words))
    return {
      at,
      cause: `that ${name} is not free in a term is written with #`,
      suggestion: `write ${name} # ${last ?? 'S'}`,
    };
  if (/^(\\?in\b|∈|:(?!=))/.test(words))
    return {
      at,
      cause: 'membership of a term class is written with is',
      suggestion: `write ${name} is ${last ?? 'V'}`,
    };
  if (end === index + 1 && site.is(index + 3, '#'))
    return { at, cause: '# takes one variable', suggestion: `write ${name} # t, ${tokens[index + 2].text} # t` };
  return undefined;
}

const LESSONS = [label, hole, letBinding, call, infix, juxtaposition, prefixSubstitution, constraint];

/** What the user probably meant, where the token at `index` of a statement does not fit. */
export function lessonAt(tokens: readonly Located[], index: number): Lesson | undefined {
  const site = new Site(tokens, index);
  for (const recognise of LESSONS) {
    const lesson = recognise(site);
    if (lesson) return lesson;
  }
  return undefined;
}

/**
 * The grammar of terms. Recursion is bounded by the nesting limit.
 *
 * The parser is recursive descent, with no library: it has no tables to load or build at start-up, and each message
 * is written for the place where it arises. A generated parser could only list the tokens that it expected.
 */
import { ANY_CLASS } from './class-names.js';
import type { Cursor } from './cursor.js';
import { LIMITS } from './limits.js';
import type { Located } from './log.js';
import { childrenOf, type Entry, type Item, type Node } from './surface.js';

/** Whether a token can name a variable. */
export const isVariable = (token: Located): boolean => token.kind === 'name' || token.kind === 'meta';

/** Whether a term can start with this token. */
export const startsTerm = (token: Located): boolean =>
  isVariable(token) ||
  token.kind === 'number' ||
  token.kind === 'hole' ||
  (token.kind !== 'string' && ['(', '\\', 'letrec'].includes(token.text));

/** The name of a variable. */
export const variable = (c: Cursor): Located => (isVariable(c.peek()) ? c.next() : c.expected('a variable'));

/** The name of a class. */
export const className = (c: Cursor): Located =>
  c.peek().kind === 'meta' ? c.next() : c.expected('the name of a class, which starts with an upper-case letter');

/** The name of a class, or one that the prover prints: `*`, `C&T` or `C&!T`. */
function classAfterCaret(c: Cursor): Located {
  if (!c.sees('*') && !c.sees('&', 1)) return className(c);
  const name = c.joined(({ kind, text }) => kind === 'meta' || ['&', '!', '*'].includes(text));
  if (!name.text.split(/&!?/).every((part) => /^(\*|\p{Lu}[^!*]*)$/u.test(part)))
    c.fail('syntax', name, `${name.text} is no class`, 'an intersection is C&T, and a difference C&!T');
  return name;
}

/** A whole number that arithmetic holds exactly. */
export function natural(c: Cursor, what: string): number {
  if (c.peek().kind !== 'number' || c.peek().text.startsWith('-')) c.expected(what);
  const token = c.next();
  if (!Number.isSafeInteger(Number(token.text))) c.fail('limit-number', token, `the number ${token.text} is too large`);
  return Number(token.text);
}

/** Fails on the limit of nesting. */
export const tooDeep = (c: Cursor): never =>
  c.fail('limit-nesting', c.peek(), `a term may be nested at most ${LIMITS.nesting} levels deep`);

/** A term that extends as far to the right as it can. `depth` is its level, from 1 at the root. */
export function term(c: Cursor, depth = 1): Node {
  const head = c.peek();
  const node = atom(c, depth);
  if (node.at !== head || (head.kind !== 'name' && head.kind !== 'number') || node.kind === 'bind') return node;
  const args: Node[] = [];
  while (startsTerm(c.peek())) {
    if (args.length === LIMITS.arity)
      c.fail('limit-arity', c.peek(), `a symbol may have at most ${LIMITS.arity} arguments`);
    args.push(atom(c, depth + 1));
  }
  return args.length === 0 ? node : { ...node, kind: 'apply', args };
}

/** A term that no argument can follow, since it is complete. Says so if one does. */
export function wholeTerm(c: Cursor, depth = 1): Node {
  const node = term(c, depth);
  const next = c.peek();
  if (node.kind === 'name' && node.at.kind === 'meta' && startsTerm(next) && !c.atLineStart) {
    const { text } = node.at;
    const suggestion =
      next.kind === 'hole'
        ? `write ${text}[.], with no space`
        : text === 'FV'
          ? 'that X is not free in S is written X # S'
          : 'a function symbol starts with a lower-case letter, and application is a symbol such as app';
    c.fail('applied-meta-variable', node.at, `${text} is a meta-variable and takes no arguments`, suggestion);
  }
  return node;
}

/** An argument. Binders, `\` and `letrec` need no parentheses, and take all that follows. */
function atom(c: Cursor, depth: number): Node {
  if (depth > LIMITS.nesting) tooDeep(c);
  if (!startsTerm(c.peek())) c.expected('a term');
  const at = c.next();
  if (at.kind === 'hole') return { kind: 'hole', at };
  if (at.text === '(') {
    if (++c.parentheses > LIMITS.nesting) tooDeep(c);
    const inner = wholeTerm(c, depth);
    c.close(')', at);
    c.parentheses--;
    return substitutions(c, inner, depth);
  }
  if (at.text === '\\') {
    if (!c.sees('(') && !c.sees('.', 1)) {
      variable(c);
      c.expect('.', isVariable(c.peek()) ? 'each variable has its own \\, as in \\X.\\Y.S' : undefined);
    }
    return { kind: 'apply', at, args: [atom(c, depth + 1)] };
  }
  if (at.text === 'letrec') {
    const env = environment(c, depth + 1);
    c.expect('in', c.sees(',') ? 'bindings are separated by ;' : undefined);
    return { kind: 'letrec', at, env, body: term(c, depth + 1) };
  }
  if (isVariable(at) && c.accept('.')) return { kind: 'bind', at, body: term(c, depth + 1) };
  if (at.kind === 'meta') return substitutions(c, metaVariable(c, at, depth), depth);
  return c.sees('[') ? { kind: 'apply', at, strict: strictPositions(c, at), args: [] } : { kind: 'name', at };
}

/** `S`, `S^K`, `D[s]`, `D^K[s]`, `D[.]` or `S[X:=t]`, after the name. */
function metaVariable(c: Cursor, at: Located, depth: number): Node {
  const cls = !c.accept('^') ? undefined : c.sees(ANY_CLASS) ? c.next() : classAfterCaret(c);
  const alone: Node = cls ? { kind: 'classed', at, cls } : { kind: 'name', at };
  const open = c.peek();
  if (c.accept('[')) {
    if (seesAssignment(c)) return substitution(c, alone, open, depth);
    const body = wholeTerm(c, depth + 1);
    if (c.sees('/')) return substitution(c, alone, open, depth, body);
    if (c.sees(',') && cls)
      c.fail('misplaced-chain', at, `the chain ${at.text} can stand only among the bindings of a letrec`);
    c.close(']', open);
    return { kind: 'context', at, cls, body };
  }
  // With a space, as in `app S [.]`, the hole is the next argument.
  if (open.kind === 'hole' && open.start === (cls ?? at).end)
    return { kind: 'context', at, cls, body: atom(c, depth + 1) };
  return alone;
}

/** Whether `X:=` follows, or a misspelling of it. */
const seesAssignment = (c: Cursor): boolean =>
  isVariable(c.peek()) && [':=', '=', '->', '<-', '=>', '==>', '::='].some((text) => c.sees(text, 1));

const heightOf = (part: Node | Item): number =>
  childrenOf(part).reduce((most, child) => Math.max(most, heightOf(child)), 0) +
  (part.kind === 'substitution' ? part.entries.length + 1 : part.kind === 'binding' ? 0 : 1);

/** The entries after the bracket `open`. `first` is the term before a `/`, if it is read already. */
function substitution(c: Cursor, body: Node, open: Located, depth: number, first?: Node): Node {
  const entries: Entry[] = [];
  do {
    if (entries.length === LIMITS.arity - 1)
      c.fail('limit-arity', c.peek(), `a substitution may have at most ${LIMITS.arity - 1} variables`);
    const read = entries.length === 0 ? first : undefined;
    if (!read && seesAssignment(c)) {
      const name = c.next();
      c.expect(':=');
      entries.push({ variable: name, term: wholeTerm(c, depth + 1) });
    } else {
      const replacement = read ?? wholeTerm(c, depth + 1);
      if (!c.accept('/')) c.expected("'/'", 'a substitution is written S[X:=t] or S[t/X]');
      entries.push({ variable: variable(c), term: replacement });
    }
  } while (c.accept(','));
  c.close(']', open);
  // The body was read before it was known to lie under the binders of a substitution.
  if (depth + entries.length + heightOf(body) > LIMITS.nesting) tooDeep(c);
  return { kind: 'substitution', at: open, body, entries };
}

/** `body` with the substitutions that follow it. */
function substitutions(c: Cursor, body: Node, depth: number): Node {
  let node = body;
  while (c.sees('[')) node = substitution(c, node, c.next(), depth);
  return node;
}

/** `[1,2]` after a symbol. */
function strictPositions(c: Cursor, symbol: Located): number[] {
  if (c.sees('_', 1) && c.sees(']', 2)) c.expected('an argument');
  const open = c.next();
  if (seesAssignment(c) || c.sees('/', 1))
    c.fail(
      'syntax',
      open,
      `a substitution applies to a meta-variable or a term in parentheses, not to ${symbol.text}`,
      'put the whole term in parentheses, as in (app S1 S2)[X:=t]',
    );
  if (startsTerm(c.peek()) && c.peek().kind !== 'number')
    c.fail(
      'lower-case-context',
      symbol,
      `${symbol.text} is a function symbol, so brackets after it can hold only its strict positions`,
      'a context variable starts with an upper-case letter',
    );
  const positions = new Set<number>();
  while (c.peek().kind === 'number') {
    positions.add(natural(c, 'a position'));
    c.accept(',');
  }
  c.close(']', open);
  return [...positions].sort((a, b) => a - b);
}

/** Parts with `;` between them. */
export function environment(c: Cursor, depth: number): Item[] {
  const items: Item[] = [];
  do {
    if (items.length === LIMITS.bindings)
      c.fail('limit-bindings', c.peek(), `a letrec may have at most ${LIMITS.bindings} bindings`);
    if (!c.accept('{}')) items.push(item(c, depth));
  } while (c.accept(';') && !c.sees('in'));
  return items;
}

function item(c: Cursor, depth: number): Item {
  if (!isVariable(c.peek()))
    c.expected(
      'a binding, an environment variable or a chain',
      c.sees('...') ? 'any further bindings are E; in a production, X=V... repeats one' : undefined,
    );
  const at = c.next();
  if (at.kind === 'name' || c.sees('=')) {
    c.expect('=');
    const body = wholeTerm(c, depth);
    return { kind: 'binding', at, body, dots: c.sees('...') ? c.next() : undefined };
  }
  if (c.sees('['))
    c.fail('chain-without-class', at, `the chain ${at.text} has no class`, `write its class K as ${at.text}^K[…]`);
  const cls = c.accept('^') ? classAfterCaret(c) : undefined;
  if (!cls && !c.sees('|')) return { kind: 'environment', at };
  const open = c.expect(cls ? '[' : '|');
  const start = variable(c);
  c.expect(',');
  const body = wholeTerm(c, depth);
  c.close(cls ? ']' : '|', open);
  return { kind: 'chain', at, cls, variable: start, body };
}

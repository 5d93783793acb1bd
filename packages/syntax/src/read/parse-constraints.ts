/** The grammar of constraints. The operator of a constraint tells its form, so `is` and `not` are no reserved words. */
import type { Relation } from '../term.js';
import type { Cursor } from './cursor.js';
import { LIMITS } from './limits.js';
import { className, environment, isVariable, tooDeep, variable, wholeTerm } from './parse-term.js';
import type { Condition, Operand } from './surface.js';

const RELATIONS: readonly Relation[] = ['=', '/=', '<', '<=', '>', '>='];
const ENDS = [',', '|', '/', '==>'];
const FORMS = 'a constraint: X # t, X /= Y, S is V, N1 < N2, D /= [.], E /= {}, (s,d) or [env,d]';

/** The places of the next constraint's tokens that lie in no bracket, and whether its first bracket holds a comma. */
function survey(c: Cursor): { readonly outer: readonly number[]; readonly pair: boolean } {
  const outer: number[] = [];
  for (let i = 0, depth = 0; i < c.remaining; i++) {
    const { kind, text } = c.peek(i);
    const mark = kind === 'punctuation' ? text : '';
    if (depth === 0 && ENDS.includes(mark)) break;
    if (depth === 0) outer.push(i);
    if (depth === 1 && outer.length === 1 && mark === ',') return { outer, pair: true };
    if (mark === '(' || mark === '[') depth++;
    if ((mark === ')' || mark === ']') && --depth < 0) break;
  }
  return { outer, pair: false };
}

/** Reads one side of a comparison. Each operator counts as a level, which bounds the depth of the result. */
function operand(c: Cursor): Operand {
  let operators = 0;
  const counted = <A>(a: A): A => (++operators >= LIMITS.nesting ? tooDeep(c) : a);
  const factor = (): Operand => {
    const at = c.peek();
    if (c.accept('(')) {
      if (++c.parentheses > LIMITS.nesting) tooDeep(c);
      const inner = sum();
      c.close(')', at);
      c.parentheses--;
      return inner;
    }
    if (c.accept('-'))
      return {
        kind: '-',
        at: counted(at),
        left: { kind: 'atom', at: { ...at, kind: 'number', text: '0' } },
        right: factor(),
      };
    if (!isVariable(at) && at.kind !== 'number') c.expected('an integer or a variable');
    return { kind: 'atom', at: c.next() };
  };
  const product = (first = factor()): Operand => {
    let left = first;
    while (c.sees('*')) left = { kind: '*', at: counted(c.next()), left, right: factor() };
    return left;
  };
  const sum = (): Operand => {
    for (let left = product(); ;) {
      const at = c.peek();
      if (c.sees('+') || c.sees('-'))
        left = { kind: counted(c.next()).text === '+' ? '+' : '-', at, left, right: product() };
      // After an operand, the sign of `-1` subtracts.
      else if (at.kind === 'number' && at.text.startsWith('-'))
        left = {
          kind: '-',
          at,
          left,
          right: product({ kind: 'atom', at: { ...counted(c.next()), text: at.text.slice(1) } }),
        };
      else if (c.sees('%') || c.sees('^') || c.sees('/'))
        c.fail('unknown-operator', at, `${at.text} is no operation on integers`, 'there are +, - and *');
      else return left;
    }
  };
  return sum();
}

function comparison(c: Cursor): Condition {
  const at = c.peek();
  const left = operand(c);
  if (c.sees('<-'))
    c.fail('needs-spaces', c.peek(), '<- is read as one arrow, so < and - need a space between them', 'write < -');
  const relation = RELATIONS.find((text) => c.accept(text));
  if (!relation) {
    const meant =
      c.sees('==') || c.sees(':=') ? '=' : c.sees('=>') ? '>=' : /^(!=|<>|=\/=)$/.test(c.peek().text) && '/=';
    return c.expected('one of = /= < <= > >=', meant ? `write ${meant}` : undefined);
  }
  if (relation === '=' && c.sees('<')) c.expected('an integer', 'write <=');
  const right = operand(c);
  if (RELATIONS.some((text) => c.sees(text)))
    c.fail('syntax', c.peek(), 'a constraint has one comparison', 'write two, as in N1 < N2, N2 < N3');
  return { kind: 'comparison', at, relation, left, right };
}

function nonCapture(c: Cursor): Condition {
  const at = c.next();
  const subject =
    at.text === '('
      ? ({ kind: 'expression', term: wholeTerm(c) } as const)
      : ({ kind: 'environment', env: environment(c, 1) } as const);
  c.expect(',');
  const context = wholeTerm(c);
  c.close(at.text === '(' ? ')' : ']', at);
  return { ...subject, at, context };
}

function freshness(c: Cursor): Condition {
  const at = variable(c);
  c.next();
  const open = c.peek();
  if (!c.accept('[')) return { kind: 'fresh', at, term: wholeTerm(c) };
  const env = environment(c, 1);
  c.close(']', open);
  return { kind: 'fresh-environment', at, env };
}

/** `s is V`, where `s` has `length` tokens. */
function membership(c: Cursor, length: number): Condition {
  const at = c.peek();
  const subject = c.take(length);
  const term = wholeTerm(subject);
  if (!subject.done) subject.expected("'is'");
  c.next();
  const negated = c.accept('not');
  return { kind: 'member', at, term, negated, cls: className(c) };
}

function condition(c: Cursor): Condition {
  const at = c.peek();
  if (c.sees('#', 1)) return freshness(c);
  if (c.sees(':', 1)) c.expected(FORMS);
  const { outer, pair } = survey(c);
  const is = outer.findLast((i) => i > 0 && c.sees('is', i));
  if (c.sees('[') || (c.sees('(') && pair)) return nonCapture(c);
  if (is !== undefined) return membership(c, is);
  if (at.kind === 'meta' && c.sees('/=', 1) && (c.sees('[.]', 2) || c.sees('{}', 2))) {
    const sort = c.sees('{}', 2) ? 'environment' : 'context';
    c.take(3);
    return { kind: 'non-empty', at, sort };
  }
  const compares = outer.some((i) => /^[=<>!/:]/.test(c.peek(i).text));
  if (compares) return comparison(c);
  return c.sees('(') ? nonCapture(c) : c.expected(FORMS);
}

/** `where c1, …, cn`, or nothing. */
export function conditions(c: Cursor): Condition[] {
  const all: Condition[] = [];
  if (!c.accept('where')) return all;
  do all.push(condition(c));
  while (c.accept(','));
  const another = isVariable(c.peek()) && ['#', 'is', ...RELATIONS].some((text) => c.sees(text, 1));
  if (another || c.sees('(') || c.sees('[') || c.sees('and')) c.expect(',', 'constraints are separated by commas');
  return all;
}

/** The grammar of statements. Each statement gives at most one syntax error. */
import { attempt, Cursor, significantTokens } from './cursor.js';
import { cutStatements, HARD_KEYWORDS, OPENERS } from './layout.js';
import type { Located, Log, Source } from './log.js';
import { conditions } from './parse-constraints.js';
import { className, natural, startsTerm, wholeTerm } from './parse-term.js';
import { didYouMean } from './suggest.js';
import type { Clause, Label, Statement } from './surface.js';

const isWord = (token: Located): boolean => ['name', 'meta', 'keyword'].includes(token.kind);

/** Fails unless the statement is over. */
export function finish(c: Cursor): void {
  if (c.done) return;
  const { text } = c.peek();
  if (c.sees(')') || c.sees(']')) c.fail('syntax', c.peek(), `this '${text}' closes nothing`);
  if (!c.atLineStart) c.expected('the end of the statement');
  c.expected('a new statement', isWord(c.peek()) ? didYouMean(text, [...OPENERS, 'where']) : undefined);
}

/** `term where constraints`, or two terms around `operator`. */
export function clause(c: Cursor, operator?: string): Clause {
  const terms = [wholeTerm(c)];
  if (operator) {
    c.expect(operator, c.sees('where') ? 'constraints come after the right side' : undefined);
    terms.push(wholeTerm(c));
  }
  return { terms, where: conditions(c) };
}

/** `term where constraints`, with `==> outcome` after the term if there is one. */
function answer(c: Cursor): Clause {
  const terms = [wholeTerm(c)];
  if (c.sees('->') || c.sees('=>')) c.expect('==>');
  if (c.accept('==>')) terms.push(wholeTerm(c));
  const where = conditions(c);
  if (c.sees('==>') && terms.length === 1) c.expected('the end of the statement', 'constraints come after the outcome');
  return { terms, where };
}

/** What the prover puts into the names of the rules that it makes up, as in `gc~chain`, `cp/~T` and `gc@all`. */
const MADE_UP: readonly string[] = ['/', '~', '@'];

/** `name` or `SR,name` */
function ruleName(c: Cursor): Label {
  const reduction = c.sees('SR') && c.sees(',', 1);
  if (reduction) {
    c.next();
    c.next();
  }
  if (!isWord(c.peek())) c.expected('the name of a rule');
  const at = c.joined((token) => isWord(token) || token.kind === 'number' || MADE_UP.includes(token.text));
  if (at.text === 'SR' || HARD_KEYWORDS.includes(at.text))
    c.fail('reserved-name', at, `${at.text} is reserved and cannot name a rule`);
  return { at, kind: reduction ? 'reduction' : 'transformation', closure: false };
}

/** A label in the given brackets. The variant and `+` may come in either order. */
function bracketedLabel(c: Cursor, opening: string, closing: string): Label {
  const open = c.expect(opening);
  let label = ruleName(c);
  const bar = opening === '{' && label.kind === 'reduction' && c.sees('|') ? c.peek() : undefined;
  if (bar) {
    const members = [label];
    while (c.accept('|')) members.push({ ...ruleName(c), kind: 'reduction' });
    label = { ...label, at: { ...label.at, text: members.map(({ at }) => at.text).join('|') }, members };
  }
  while (c.accept(',')) {
    if (c.sees('+') && !label.closure && opening === '{') {
      const plus = c.next();
      if (label.kind !== 'reduction')
        c.fail(
          'closure-of-transformation',
          plus,
          'only reductions have closure rules',
          `write {SR,${label.at.text},+}`,
        );
      label = { ...label, closure: true };
    } else if (label.variant !== undefined) {
      c.fail('syntax', c.peek(), 'a label has only one variant number');
    } else if (label.kind === 'transformation' && isWord(c.peek())) {
      c.expected('a variant number', `a standard reduction is labelled ${opening}SR,${c.peek().text}${closing}`);
    } else label = { ...label, variant: natural(c, 'a variant number') };
  }
  c.close(closing, open);
  if (bar && !label.closure)
    c.fail('syntax', bar, 'only a closure rule names several reductions', `write {SR,${label.at.text},+}`);
  return label;
}

/** `{label}` */
export const ruleHead = (c: Cursor): Label => bracketedLabel(c, '{', '}');

/** One or more parts, with or without commas between them. */
function list<A>(c: Cursor, part: (c: Cursor) => A): A[] {
  const all = [part(c)];
  while (c.accept(',') || (isWord(c.peek()) && !(c.atLineStart && c.peek().column === 1))) all.push(part(c));
  return all;
}

/** Parses the rest of a statement whose name is known, so that later uses of the name are no further errors. */
const rest = <A>(c: Cursor, parse: () => A): A | undefined =>
  attempt(() => {
    const result = parse();
    finish(c);
    return result;
  });

function definition(c: Cursor, at: Located): Statement {
  const name = className(c);
  const extending = c.sees('...', 1);
  const bracketed = Array.from({ length: c.remaining }, (_, i) => c.peek(i)).some(
    ({ kind, text }) => kind === 'hole' || text === '[',
  );
  const clauses = rest(c, () => {
    c.expect('::=');
    if (c.accept('...')) c.expect('|');
    else c.accept('|');
    const all: Clause[] = [];
    do {
      all.push(clause(c));
      // The spelling for matching describes the same contexts, which are derived here from the first spelling.
      while (c.accept('/')) clause(c);
    } while (c.accept('|'));
    return all;
  });
  return { kind: 'define', at, name, extends: extending, clauses, showsHole: !clauses && bracketed };
}

function tableEntry(c: Cursor, at: Located, kind: 'prefix' | 'fork'): Statement {
  const classes = [className(c), className(c)];
  c.expect('=');
  const open = c.expect('(');
  classes.push(className(c));
  c.expect(',');
  classes.push(className(c));
  if (kind === 'prefix') {
    c.close(')', open);
    return { kind, at, classes };
  }
  c.expect(',');
  classes.push(className(c));
  c.expect(',');
  const terms = [wholeTerm(c)];
  c.close(')', open);
  return { kind, at, classes, clause: { terms, where: [] } };
}

/** The words that can follow `declare`. */
export const DECLARATIONS = ['closed', 'programs', 'integers', 'cost', 'sufficient', 'prefix', 'fork'] as const;

function declaration(c: Cursor, at: Located): Statement {
  if (c.accept('prefix')) return tableEntry(c, at, 'prefix');
  if (c.accept('fork')) return tableEntry(c, at, 'fork');
  if (c.accept('sufficient')) return { kind: 'sufficient', at, classes: list(c, className) };
  if (c.accept('cost')) return { kind: 'cost', at, labels: list(c, ruleName) };
  if (c.accept('closed')) return { kind: 'closed', at };
  if (c.accept('programs')) return { kind: 'programs', at, name: className(c) };
  if (c.accept('integers')) return { kind: 'integers', at, name: className(c) };
  const expected = `${DECLARATIONS.slice(0, -1).join(', ')} or ${DECLARATIONS.at(-1)}`;
  return c.expected(expected, didYouMean(c.peek().text, DECLARATIONS));
}

function union(c: Cursor, at: Located): Statement {
  const label = ruleName(c);
  const members = rest(c, () => {
    c.expect('=');
    const all = [ruleName(c)];
    while (c.accept('|')) all.push(ruleName(c));
    return all;
  });
  return { kind: 'union', at, label, members: members ?? [] };
}

function overlapCommand(c: Cursor, at: Located): Statement {
  const output = at.kind === 'string' ? c.next().text : undefined;
  if (output === '') c.fail('empty-path', at, 'the name of the output file is empty');
  if (output !== undefined) c.expect('<-');
  c.expect('overlap');
  const label = bracketedLabel(c, '(', ')');
  c.expect('.', 'write .l for forking overlaps, or .r for commuting ones');
  const side = c.accept('l') ? 'left' : c.accept('r') ? 'right' : c.expected('l or r');
  if (c.accept('all')) return { kind: 'overlap', at, output, label, side };
  if (!c.sees('(')) c.expected('all, or a label such as (SR,name)');
  const against = bracketedLabel(c, '(', ')');
  if (c.accept('.')) c.expect('l');
  return { kind: 'overlap', at, output, label, side, against };
}

function statement(c: Cursor, tokens: readonly Located[]): Statement {
  const at = c.peek();
  const has = (text: string): boolean => tokens.some((token) => token.kind === 'punctuation' && token.text === text);
  if (at.kind === 'string' || c.sees('overlap')) return overlapCommand(c, at);
  if (c.sees('{')) return { kind: 'rule', at, label: ruleHead(c), clause: rest(c, () => clause(c, '==>')) };
  if (c.accept('define')) return definition(c, at);
  if (c.accept('declare')) return declaration(c, at);
  if (c.accept('ANSWER')) return { kind: 'answer', at, clause: answer(c) };
  if (c.accept('union')) return union(c, at);
  if (c.accept('ignore')) return { kind: 'ignore', at, labels: list(c, ruleName) };
  if (c.accept('restrict'))
    return { kind: 'restrict', at, labels: list(c, ruleName), uses: natural(c, 'the number of uses') };
  if (c.accept('import'))
    return { kind: 'import', at, path: c.peek().kind === 'string' ? c.next() : c.expected('a path in double quotes') };
  if (startsTerm(at) && has('=?=')) return { kind: 'equation', at, clause: clause(c, '=?=') };
  if (c.sees('::=', 2) && c.peek(1).kind === 'meta') {
    attempt(() => c.expected("'define'", 'write define'));
    return definition(c, c.next());
  }
  if (startsTerm(at) && has('==>'))
    c.fail('missing-label', at, 'this rule has no label', 'start it with {name} or {SR,name}');
  return c.expected('a statement', isWord(at) ? didYouMean(at.text, OPENERS) : undefined);
}

/** The statements of a file, as far as they can be read. */
export function parseStatements(source: Source, log: Log): Statement[] {
  return cutStatements(significantTokens(source)).flatMap((tokens) => {
    const c = new Cursor(tokens, source, log);
    const errors = log.errors.length;
    const parsed = attempt(() => statement(c, tokens));
    if (!parsed) return [];
    if (log.errors.length === errors && !rest(c, () => true)) return parsed.kind === 'import' ? [parsed] : [];
    return [parsed];
  });
}

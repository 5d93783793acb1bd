/**
 * The reader of the ARI format, for `(format TRS)`. A name is a variable unless a `fun` declares it. What would change
 * the meaning of the rules (another format, relative rules, attributes of symbols) is refused, never skipped.
 */
import { checkLimits, nameOf, quoted, START, UNSEEN, Unreadable, wordOf } from './source.js';
import type { Contents, Format, Report, Token } from './source.js';
import type { TrsRule, TrsTerm } from './system.js';

/** An atom, or a list with its opening bracket. */
interface Expression extends Token {
  readonly items?: Expression[];
}

const LETTER = String.raw`[^\s();|"${UNSEEN}]`;
const TOKEN = String.raw`;[^\n]*|\|[^|]*\||"[^"]*"|[()|"]|${wordOf(LETTER)}`;

const OTHER_FORMATS = new Map([
  ['CTRS', 'conditional rules'],
  ['CSTRS', 'context-sensitive rules'],
  ['CSCTRS', 'context-sensitive conditional rules'],
  ['ETRS', 'rules modulo equations'],
  ['MSTRS', 'many-sorted rules'],
  ['LCTRS', 'rules with integers or other constraints'],
  ['PTRS', 'probabilistic rules'],
]);

/** The lists at the top of `text`, and its comments. */
function expressionsOf(text: string): { commands: Expression[]; comments: Token[] } {
  const open: Expression[] = [{ ...START, items: [] }];
  const comments: Token[] = [];
  for (const { 0: word, index: at } of text.matchAll(new RegExp(TOKEN, 'gu'))) {
    const token = { text: word, at };
    if (word.startsWith(';')) comments.push(token);
    else if (word === '|' || word === '"')
      throw new Unreadable(token, 'syntax', `this ${quoted(token)} is never closed`);
    else if (word !== '(' && open.length === 1)
      throw new Unreadable(token, 'syntax', 'expected a command, such as `(fun f 1)` or `(rule (f x) x)`');
    else if (word === ')') open.pop();
    else {
      const expression = word === '(' ? { ...token, items: [] } : token;
      open[open.length - 1].items!.push(expression);
      if (word === '(') open.push(expression);
    }
  }
  if (open.length > 1) throw new Unreadable(open[1], 'syntax', 'this command is never closed: a `)` is missing');
  return { commands: open[0].items!, comments };
}

/** `|x|` and `x` are one name. */
function identifier(expression: Expression): string {
  const { text, at, items } = expression;
  if (items || /^[":]/.test(text))
    throw new Unreadable(expression, 'syntax', `expected a name, found ${quoted(expression)}`);
  return nameOf(text.startsWith('|') ? { text: text.slice(1, -1), at: at + 1 } : expression);
}

function checkFormat(command: Expression | undefined): void {
  const [, name, option] = command?.items ?? [];
  if (!name) throw new Unreadable(command ?? START, 'syntax', 'an ARI file starts with `(format TRS)`');
  const kind = OTHER_FORMATS.get(name.text);
  const what = `the ARI format ${quoted(name)}${kind ? ` (${kind})` : ''}`;
  if (name.text !== 'TRS') throw new Unreadable(name, 'unsupported', `${what} is not supported: only TRS is`);
  if (option) throw new Unreadable(option, 'unsupported', `the option ${quoted(option)} of a format is not supported`);
}

function signatureOf(declarations: readonly Expression[], report: Report): Map<string, number> {
  const arities = new Map<string, number>();
  for (const declaration of declarations) {
    const [, name, arity, attribute] = declaration.items!;
    if (!arity || !/^\d+$/.test(arity.text))
      throw new Unreadable(arity ?? declaration, 'syntax', 'expected a name and its arity, as in `(fun f 2)`');
    if (attribute) report(attribute, 'unsupported', `the attribute ${quoted(attribute)} of a symbol is not supported`);
    const [symbol, count] = [identifier(name), Number(arity.text)];
    if ((arities.get(symbol) ?? count) !== count) report(name, 'arity', `\`${symbol}\` is declared with two arities`);
    arities.set(symbol, count);
  }
  return arities;
}

function ruleOf(command: Expression, arities: ReadonlyMap<string, number>, report: Report): [TrsRule, Token][] {
  const [, left, right, ...attributes] = command.items!;
  if (!right) throw new Unreadable(command, 'syntax', 'expected two sides, as in `(rule (f x) x)`');
  const extra = attributes.map(({ text }) => text).join(' ');
  if (/^:cost 0+$/.test(extra)) throw new Unreadable(attributes[0], 'unsupported', 'relative rules are not supported');
  if (extra !== '' && !/^:cost \d+$/.test(extra))
    throw new Unreadable(
      attributes[0],
      'unsupported',
      'a rule has two sides, and no condition or attribute but `:cost`',
    );
  let tokens = 0;
  const term = (expression: Expression, depth: number): TrsTerm => {
    checkLimits(expression, depth, command, ++tokens);
    const [head, ...args] = expression.items?.length ? expression.items : [expression];
    const name = identifier(head);
    const arity = arities.get(name);
    if (arity === undefined && expression.items)
      report(head, 'variable', `\`${name}\` takes no arguments, since no \`(fun ${name} ${args.length})\` declares it`);
    if (arity === undefined) return { variable: name };
    if (arity !== args.length)
      report(head, 'arity', `\`${name}\` has arity ${args.length} here and is declared with arity ${arity}`);
    return { symbol: name, args: args.map((arg) => term(arg, depth + 1)) };
  };
  const [lhs, rhs] = [term(left, 1), term(right, 1)];
  if (!('variable' in lhs)) return [[{ lhs, rhs }, command]];
  if (!left.items) report(left, 'variable', 'the left side of a rule cannot be a variable');
  return [];
}

/** The format has no field for a strategy, so `toAri` writes it in a comment. */
function strategyIn(comments: readonly Token[]): Contents['strategy'] {
  const stated = comments.map(({ text }) => /^;+\s*strategy:\s*(innermost|full)\s*$/.exec(text)?.[1]);
  return stated.find((strategy) => strategy !== undefined) as Contents['strategy'];
}

function read(text: string, report: Report): Contents {
  const { commands, comments } = expressionsOf(text);
  const keyword = ({ items }: Expression): string => items![0]?.text ?? '';
  const [first, ...rest] = commands.filter((command) => keyword(command) !== 'meta-info');
  checkFormat(first && keyword(first) === 'format' ? first : undefined);
  const named = (word: string): Expression[] => rest.filter((command) => keyword(command) === word);
  for (const command of rest.filter((each) => !['fun', 'rule'].includes(keyword(each))))
    report(command, 'unsupported', 'after `(format TRS)`, the supported commands are `fun`, `rule` and `meta-info`');
  const arities = signatureOf(named('fun'), report);
  return { strategy: strategyIn(comments), rules: named('rule').flatMap((rule) => ruleOf(rule, arities, report)) };
}

/** The format of the termination competition. */
export const ARI: Format = { code: 'ari', read };

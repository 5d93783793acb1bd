/**
 * The reader of the WST format. Any text gives a well-formed system or diagnostics. What would change the meaning of
 * the rules and is not supported (theories, conditions, relative rules, other strategies) is refused, never skipped.
 */
import type { Diagnostic } from '@lrsx/syntax';
import { left, right, type Either } from 'fp-ts/lib/Either.js';
import { freeVariables, systemFault, type RewriteSystem, type TrsRule, type TrsTerm } from './system.js';

const MAX_CHARACTERS = 4_000_000;
const MAX_DEPTH = 250;
const MAX_RULE_TOKENS = 20_000;
const MAX_ERRORS = 20;

interface Token {
  readonly text: string;
  readonly at: number;
}

/** `(NAME body)`; the last token of `body` is the closing bracket. */
interface Section {
  readonly name: Token;
  readonly body: readonly Token[];
}

/** A fault after which the rest of the text cannot be read. It never leaves this module. */
class Unreadable extends Error {
  constructor(
    readonly token: Token,
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

type Report = (token: Token, code: string, message: string) => void;

const isName = ({ text }: Token): boolean => !/^(?:[(),|"]|->=?|==)$/.test(text);

function sectionsOf(text: string): Section[] {
  const sections: Section[] = [];
  let open: Token[] = [];
  let depth = 0;
  for (const found of text.matchAll(/[(),|"]|->=?|[^\s(),|"]+?(?=->|[\s(),|"]|$)/g)) {
    const token = { text: found[0], at: found.index };
    if (depth === 0 && token.text !== '(')
      throw new Unreadable(token, 'wst-syntax', 'expected a section, such as `(VAR x)` or `(RULES f(x) -> x)`');
    open.push(token);
    depth += token.text === '(' ? 1 : token.text === ')' ? -1 : 0;
    if (depth > 0) continue;
    sections.push({ name: open[1], body: open.slice(2) });
    open = [];
  }
  if (depth > 0) throw new Unreadable(open[0], 'wst-syntax', 'this section is never closed: a `)` is missing');
  return sections;
}

function readRules(sections: readonly Section[], variables: ReadonlySet<string>, report: Report): [TrsRule, Token][] {
  const arities = new Map<string, number>();
  const rules: [TrsRule, Token][] = [];
  for (const { body } of sections) {
    let [next, first] = [0, 0];
    const accept = (text: string): boolean => body[next].text === text && ++next > 0;
    const unexpected = (wanted: string): Unreadable => {
      const token = body[next];
      if (token.text === '->=') return new Unreadable(token, 'wst-unsupported', 'relative rules are not supported');
      if (token.text === '|') return new Unreadable(token, 'wst-unsupported', 'conditional rules are not supported');
      return new Unreadable(token, 'wst-syntax', `expected ${wanted}, found \`${token.text.slice(0, 40)}\``);
    };
    const term = (depth: number): TrsTerm => {
      const name = body[next];
      if (!isName(name)) throw unexpected('a term');
      if (depth > MAX_DEPTH) throw new Unreadable(name, 'wst-limit', `terms nest at most ${MAX_DEPTH} deep`);
      if (++next - first > MAX_RULE_TOKENS)
        throw new Unreadable(
          body[first],
          'wst-limit',
          `a rule has at most ${MAX_RULE_TOKENS} names and punctuation marks`,
        );
      const args: TrsTerm[] = [];
      if (accept('(') && !accept(')')) {
        do args.push(term(depth + 1));
        while (accept(','));
        if (!accept(')')) throw unexpected('`,` or `)`');
      }
      if (variables.has(name.text)) {
        if (args.length > 0) report(name, 'wst-variable', `\`${name.text}\` is a variable, so it takes no arguments`);
        return { variable: name.text };
      }
      const arity = arities.get(name.text) ?? args.length;
      arities.set(name.text, arity);
      if (arity !== args.length)
        report(name, 'wst-arity', `\`${name.text}\` has arity ${args.length} here and arity ${arity} elsewhere`);
      return { symbol: name.text, args };
    };
    while (next < body.length - 1) {
      first = next;
      const start = body[first];
      const lhs = term(1);
      if (!accept('->')) throw unexpected('`->`');
      const rhs = term(1);
      accept(',');
      if ('variable' in lhs) report(start, 'wst-variable', 'the left side of a rule cannot be a variable');
      else rules.push([{ lhs, rhs }, start]);
    }
  }
  return rules;
}

function readSystem(text: string, report: Report): RewriteSystem {
  const variables = new Set<string>();
  const ruleSections: Section[] = [];
  let strategy: RewriteSystem['strategy'] | undefined;
  for (const section of sectionsOf(text)) {
    const { name } = section;
    const words = section.body.slice(0, -1);
    if (name.text === 'RULES') ruleSections.push(section);
    else if (name.text === 'VAR') {
      for (const word of words)
        if (isName(word)) variables.add(word.text);
        else report(word, 'wst-syntax', 'expected names of variables, with spaces between them');
    } else if (name.text === 'STRATEGY') {
      const given = words.length === 1 ? words[0].text : '';
      if (strategy) report(name, 'wst-syntax', 'the strategy is given twice');
      if (given === 'INNERMOST' || given === 'FULL') strategy = given === 'FULL' ? 'full' : 'innermost';
      else report(words[0] ?? name, 'wst-unsupported', 'the supported strategies are INNERMOST and FULL');
    } else if (!['COMMENT', 'FROM'].includes(name.text.toUpperCase()))
      report(name, 'wst-unsupported', 'the supported sections are VAR, RULES, STRATEGY and COMMENT');
  }
  if (ruleSections.length === 0) report({ text: '', at: 0 }, 'wst-syntax', 'the file has no `(RULES …)` section');
  const rules = readRules(ruleSections, variables, report);
  const system: RewriteSystem = { strategy: strategy ?? 'full', rules: rules.map(([rule]) => rule), closures: [] };
  const fault = systemFault(system);
  if (fault) report(rules.find(([rule]) => freeVariables(rule).length > 0)![1], 'wst-numeral', fault);
  return system;
}

/**
 * Reads a WST file. Without a `STRATEGY` rewriting is unrestricted; a variable that occurs only on the right of a rule
 * stands for a numeral. Refuses more than 4,000,000 characters, 20,000 tokens in a rule, or 250 levels in a term.
 */
export function parseWst(text: string, file: string): Either<readonly Diagnostic[], RewriteSystem> {
  if (text.length > MAX_CHARACTERS) {
    const message = `a WST file has at most ${MAX_CHARACTERS} characters`;
    return left([{ severity: 'error', code: 'wst-limit', message, place: { file, line: 1, column: 1 } }]);
  }
  const clean = text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  const errors: Diagnostic[] = [];
  const report: Report = ({ at }, code, message) => {
    if (errors.length >= MAX_ERRORS) return;
    const before = clean.slice(0, at).split('\n');
    const start = before[before.length - 1];
    const place = { file, line: before.length, column: start.length + 1 };
    errors.push({ severity: 'error', code, message, place, sourceLine: start + clean.slice(at).split('\n', 1)[0] });
  };
  try {
    const system = readSystem(clean, report);
    if (errors.length === 0) return right(system);
  } catch (fault) {
    if (!(fault instanceof Unreadable)) throw fault;
    report(fault.token, fault.code, fault.message);
  }
  return left(errors);
}

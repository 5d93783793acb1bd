/**
 * The reader of the WST format, for terms and for strings. What would change the meaning of the rules and is not
 * supported (theories, conditions, relative rules, integers, other strategies) is refused, never skipped.
 */
import { checkLimits, nameOf, quoted, START, Unreadable } from './source.js';
import type { Contents, Format, Report, Token } from './source.js';
import type { TrsRule, TrsTerm } from './system.js';
import { sectionsOf, type Section } from './wst-sections.js';

/** Why a system with built-in integers is refused. */
export const NO_INTEGERS = 'integer rewrite systems (ITRS) are not supported: the formats read are WST and ARI';

const OPERATOR = /[-+*/%]|[<>]=?|!=|==?|&&/;

const isName = ({ text }: Token): boolean => !/^(?:[(),|"]|->=?|==)$/.test(text);

/** Whether `name` is a sum, a product or a comparison such as `x+1`, which WST would take for a constant. */
function isArithmetic(name: string, variables: ReadonlySet<string>): boolean {
  const operands = name.split(OPERATOR).filter((operand) => operand !== '');
  const isOperand = (operand: string): boolean => variables.has(operand) || /^\d+$/.test(operand);
  return /^\d+@z$/.test(name) || (operands.some((operand) => variables.has(operand)) && operands.every(isOperand));
}

function unexpected(body: readonly Token[], at: number, wanted: string): Unreadable {
  const token = body[at];
  if (token.text === '->=') return new Unreadable(token, 'unsupported', 'relative rules are not supported');
  if (token.text === '|') return new Unreadable(token, 'unsupported', 'conditional rules are not supported');
  if (token.text === '(' && wanted === 'a term')
    return new Unreadable(token, 'unsupported', `WST has no brackets around a term, and ${NO_INTEGERS}`);
  const isInfix = ({ text }: Token): boolean => text !== '->' && OPERATOR.exec(text)?.index === 0;
  const infix = [token, body[at - 1] ?? token].find(isInfix);
  if (infix) return new Unreadable(infix, 'unsupported', `WST has no infix ${quoted(infix)}, and ${NO_INTEGERS}`);
  return new Unreadable(token, 'syntax', `expected ${wanted}, found ${quoted(token)}`);
}

function termRules(sections: readonly Section[], variables: ReadonlySet<string>, report: Report): [TrsRule, Token][] {
  const arities = new Map<string, number>();
  const rules: [TrsRule, Token][] = [];
  for (const { body } of sections) {
    let [next, first] = [0, 0];
    const accept = (text: string): boolean => body[next].text === text && ++next > 0;
    const term = (depth: number): TrsTerm => {
      const token = body[next];
      if (!isName(token)) throw unexpected(body, next, 'a term');
      checkLimits(token, depth, body[first], ++next - first);
      const name = nameOf(token);
      const args: TrsTerm[] = [];
      if (accept('(') && !accept(')')) {
        do args.push(term(depth + 1));
        while (accept(','));
        if (!accept(')')) throw unexpected(body, next, '`,` or `)`');
      }
      if (variables.has(name)) {
        if (args.length > 0) report(token, 'variable', `\`${name}\` is a variable, so it takes no arguments`);
        return { variable: name };
      }
      if (args.length === 0 && isArithmetic(name, variables))
        throw new Unreadable(token, 'unsupported', `${quoted(token)} is arithmetic, and ${NO_INTEGERS}`);
      const arity = arities.get(name) ?? args.length;
      arities.set(name, arity);
      if (arity !== args.length)
        report(token, 'arity', `\`${name}\` has arity ${args.length} here and arity ${arity} elsewhere`);
      return { symbol: name, args };
    };
    while (next < body.length - 1) {
      first = next;
      const lhs = term(1);
      if (!accept('->')) throw unexpected(body, next, '`->`');
      const rhs = term(1);
      accept(',');
      if ('variable' in lhs) report(body[first], 'variable', 'the left side of a rule cannot be a variable');
      else rules.push([{ lhs, rhs }, body[first]]);
    }
  }
  return rules;
}

/** `a b -> c` is the rule `a(b(x)) -> c(x)`. */
function stringRules(sections: readonly Section[], report: Report): [TrsRule, Token][] {
  const letters = new Set(sections.flatMap(({ body }) => body.map(({ text }) => text)));
  let variable = 'x';
  while (letters.has(variable)) variable += "'";
  const rules: [TrsRule, Token][] = [];
  for (const { body } of sections) {
    let next = 0;
    const word = (depth: number): TrsTerm => {
      const token = body[next];
      if (!isName(token)) return { variable };
      checkLimits(token, depth, token, 0);
      next++;
      return { symbol: nameOf(token), args: [word(depth + 1)] };
    };
    for (; next < body.length - 1; next++) {
      const [start, lhs] = [body[next], word(1)];
      if (body[next].text !== '->') throw unexpected(body, next, '`->`');
      next++;
      const rhs = word(1);
      if (body[next].text === '->')
        throw new Unreadable(body[next], 'syntax', 'the rules of a string system need commas between them');
      if (!/^[,)]$/.test(body[next].text)) throw unexpected(body, next, '`,` or `)`');
      if ('variable' in lhs) report(start, 'variable', 'the left side of a rule cannot be the empty word');
      else rules.push([{ lhs, rhs }, start]);
    }
  }
  return rules;
}

/**
 * Whether the rules have no brackets and are not all of the form `a -> b`. Those that are terminate as strings
 * exactly if they do as terms.
 */
function areStrings(sections: readonly Section[]): boolean {
  const shapes = sections.map(({ body }) => body.map((token) => (isName(token) ? 'a' : token.text)).join(''));
  return shapes.every((shape) => !shape.includes('(')) && shapes.some((shape) => shape.replace(/a->a,?/g, '') !== ')');
}

function read(text: string, report: Report): Contents {
  const variables = new Set<string>();
  const ruleSections: Section[] = [];
  let strategy: Contents['strategy'];
  for (const section of sectionsOf(text)) {
    const { name } = section;
    const words = section.body.slice(0, -1);
    const given = words.length === 1 ? words[0].text : '';
    if (name.text === 'RULES') ruleSections.push(section);
    else if (name.text === 'VAR') {
      for (const word of words)
        if (isName(word)) variables.add(nameOf(word));
        else report(word, 'syntax', 'expected names of variables, with spaces between them');
    } else if (name.text === 'STRATEGY') {
      if (strategy) report(name, 'syntax', 'the strategy is given twice');
      if (given === 'INNERMOST' || given === 'FULL') strategy = given === 'FULL' ? 'full' : 'innermost';
      else report(words[0] ?? name, 'unsupported', 'the supported strategies are INNERMOST and FULL');
    } else if (given !== 'FULL') report(name, 'unsupported', 'a restriction of the start terms is not supported');
  }
  if (ruleSections.length === 0) report(START, 'syntax', 'the file has no `(RULES …)` section');
  for (const { body } of ruleSections) {
    const guard = body.find(({ at }) => text.startsWith(':|:', at - 1));
    if (guard) throw new Unreadable(guard, 'unsupported', `\`:|:\` starts a condition on integers, and ${NO_INTEGERS}`);
  }
  const strings = variables.size === 0 && areStrings(ruleSections);
  return { strategy, rules: strings ? stringRules(ruleSections, report) : termRules(ruleSections, variables, report) };
}

/** The format of the termination competition before XML and ARI. */
export const WST: Format = { code: 'wst', read };

/** What a name in the text refers to. */
import { LAMBDA, type Calculus, type FunctionSymbol } from '@lrsx/syntax';
import { classOfName, type Located, type Site } from '@lrsx/syntax/internal';
import { locationOf, statementAt, tokenAt, type Location, type Reading } from './reading.js';

/** Statements that name rules and hold no term. */
const isAboutRules = ([first, second]: readonly Located[]): boolean =>
  ['union', 'ignore', 'restrict', 'overlap'].includes(first.text) ||
  first.kind === 'string' ||
  (first.text === 'declare' && second?.text === 'cost');

/** Whether the offset lies where a statement names a rule. */
export function namesRule(statement: readonly Located[], offset: number): boolean {
  if (statement.length === 0) return false;
  if (statement[0].text !== '{') return isAboutRules(statement);
  return offset <= (statement.find(({ text }) => text === '}')?.start ?? Infinity);
}

/** A symbol with a meta-variable for each argument, such as `let S1 X.S2`. */
export function usageOf({ name, args }: FunctionSymbol): string {
  const binders = args.reduce<number>((sum, type) => sum + (type === 'variable' ? 1 : type), 0);
  const bodies = args.filter((type) => type !== 'variable').length;
  let [x, s] = [0, 0];
  const variable = (): string => (binders > 1 ? `X${++x}` : 'X');
  const body = (): string => (bodies > 1 ? `S${++s}` : 'S');
  const argument = (type: FunctionSymbol['args'][number]): string =>
    type === 'variable' ? variable() : [...Array.from({ length: type }, variable), body()].join('.');
  return [name, ...args.map(argument)].join(name === LAMBDA ? '' : ' ');
}

/** The forms of expression in a calculus, such as `app S1 S2`. */
export const formsOf = ({ signature, integers }: Calculus): string[] => [
  ...signature.symbols.map(usageOf),
  ...(signature.letrec ? ['letrec X1=S1; X2=S2 in S'] : []),
  ...(integers ? ['42'] : []),
];

/** The definitions of the class that a name tells. */
export function classSites({ outline: { classes } }: Reading, { kind, text }: Located): Site[] {
  const name = kind === 'meta' && classOfName(text, (cls) => classes.some(({ at }) => at.text === cls));
  return classes.filter(({ at }) => at.text === name);
}

function ruleSites({ outline }: Reading, statement: readonly Located[], token: Located): Site[] {
  const index = statement.indexOf(token);
  const reduction = statement[index - 1]?.text === ',' && statement[index - 2]?.text === 'SR';
  return outline.labels.filter(
    ({ at, kind, closure }) => at.text === token.text && !closure && (kind === 'reduction') === reduction,
  );
}

/**
 * Where the name at an offset is introduced: a class by its grammars, a rule by its label, a symbol by its first use,
 * an import by its file, and any other name by its first use in the statement.
 */
export function definitionsAt(reading: Reading, offset: number): Location[] {
  const { imports, sources, symbols } = reading.outline;
  const token = tokenAt(reading, offset);
  if (token?.kind === 'string') {
    const source = sources.get(imports.find(({ at }) => at.start === token.start)?.file ?? '');
    return source ? [{ ...source, from: 0, to: 0 }] : [];
  }
  if (token?.kind !== 'name' && token?.kind !== 'meta') return [];
  const statement = statementAt(reading, offset);
  if (namesRule(statement, token.start)) return ruleSites(reading, statement, token).map(({ at }) => locationOf(at));
  const classes = classSites(reading, token);
  if (classes.length > 0) return classes.map(({ at }) => locationOf(at));
  const symbol = symbols.find(({ name }) => name === token.text);
  if (symbol) return symbol.at ? [locationOf(symbol.at)] : [];
  const terms = statement.filter(({ start }) => !namesRule(statement, start));
  return [locationOf(terms.find(({ text }) => text === token.text) ?? token)];
}

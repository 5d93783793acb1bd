/** What generators need to know of a file's language, worked out once. */
import { mapNames, metaOccurrences, someNode, termsOfConstraints, variablesOf } from '@lrsx/evaluate/internal';
import {
  isMetaName,
  type Calculus,
  type ClassDefinition,
  type FunctionSymbol,
  type Production,
  type Signature,
  type Term,
} from '@lrsx/syntax';

/** A signature with its classes. */
export interface Language extends Signature {
  readonly classes: readonly ClassDefinition[];
  /** The symbols without an expression among their arguments. Without one there are no ground terms. */
  readonly leaves: readonly FunctionSymbol[];
  /** The productions of each class that derive some context, those with the shortest derivation first. */
  readonly productions: ReadonlyMap<string, readonly Production[]>;
  /** The names that mean something in the file: its symbols and the concrete variables of its rules. */
  readonly reserved: ReadonlySet<string>;
}

/** The productive productions of each class. The first of each list never leads back to its own class. */
export function productiveProductions(classes: readonly ClassDefinition[]): Map<string, Production[]> {
  const found = new Map<string, Production[]>();
  for (let grown = true; grown;) {
    const round = classes.map(({ name, productions }) => ({
      name,
      fresh: productions.filter(
        (production) =>
          !found.get(name)?.includes(production) &&
          metaOccurrences(production.term).every(({ cls }) => cls === undefined || found.has(cls)),
      ),
    }));
    grown = round.some(({ fresh }) => fresh.length > 0);
    for (const { name, fresh } of round) {
      fresh.sort((a, b) => Number(b.term.kind === 'hole') - Number(a.term.kind === 'hole'));
      if (fresh.length > 0) found.set(name, [...(found.get(name) ?? []), ...fresh]);
    }
  }
  return found;
}

/** The language of a calculus, with further classes. */
export function languageOf(calculus: Calculus, extra: readonly ClassDefinition[] = []): Language {
  const { signature, reductions, transformations, answers } = calculus;
  const classes = [...calculus.classes, ...extra.filter((a) => !calculus.classes.some((b) => a.name === b.name))];
  const names = new Set(signature.symbols.map(({ name }) => name));
  for (const rule of [...reductions, ...transformations])
    for (const term of [rule.left, rule.right, ...termsOfConstraints(rule.constraints)]) variablesOf(term, names);
  for (const { term, constraints } of answers)
    for (const t of [term, ...termsOfConstraints(constraints)]) variablesOf(t, names);
  return {
    ...signature,
    classes,
    leaves: signature.symbols
      .filter(({ args }) => args.every((arg) => arg === 'variable'))
      .sort((a, b) => a.args.length - b.args.length),
    productions: productiveProductions(classes),
    reserved: new Set([...names].filter((name) => !isMetaName(name))),
  };
}

/** Whether a term uses only what the signature has. */
export const inLanguage = ({ symbols, letrec }: Signature, term: Term): boolean =>
  !someNode(term, (node) =>
    node.kind === 'apply' ? !symbols.some(({ name }) => name === node.symbol) : node.kind === 'letrec' && !letrec,
  );

const LETTERS = ['x', 'y', 'z', 'u', 'v', 'w'];

/** The plain names `x`, `y`, `z`, `u`, `v`, `w`, `x1`, … that are not taken, as a function of their index. */
export function plainNames(taken: ReadonlySet<string>): (index: number) => string {
  const names: string[] = [];
  let count = 0;
  return (index) => {
    for (; names.length <= index; count++) {
      const name = LETTERS[count % LETTERS.length] + (Math.floor(count / LETTERS.length) || '');
      if (!taken.has(name)) names.push(name);
    }
    return names[index];
  };
}

/** The one-to-one renaming of all variables of `terms`, except `kept`, to plain names in order of appearance. */
export function withPlainNames(kept: ReadonlySet<string>, terms: readonly Term[]): (term: Term) => Term {
  const names = new Set<string>();
  for (const term of terms) variablesOf(term, names);
  const own = [...names].filter((name) => !kept.has(name));
  const nameAt = plainNames(kept);
  return (term) => mapNames(term, (name) => (own.includes(name) ? nameAt(own.indexOf(name)) : name));
}

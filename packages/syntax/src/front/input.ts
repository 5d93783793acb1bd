/** Reads what a function on plain terms is given, as text or as data, into checked terms of one language. */
import type { Calculus, ClassDefinition, Rule, Signature } from '../calculus.js';
import { compileClasses, type ContextClasses } from '../classes/classes.js';
import { asInteger, SUBSTITUTION } from '../extensions.js';
import { IMPLICIT_CLASSES, VARIABLE_CHAIN_CLASS } from '../read/class-names.js';
import { ClassTable } from '../read/class-table.js';
import { checkConstraints } from '../read/constraints.js';
import type { Cursor } from '../read/cursor.js';
import { implicitClasses } from '../read/implicit.js';
import { Language } from '../read/language.js';
import { logged, type Located, type Log } from '../read/log.js';
import { conditions } from '../read/parse-constraints.js';
import { clause, ruleHead } from '../read/parse-statement.js';
import { parseCalculus } from '../read/read-calculus.js';
import { parseAll } from '../read/read-fragment.js';
import { checkConstraintVariables, checkLookalikes } from '../read/rules.js';
import { Scope } from '../read/scope.js';
import { didYouMean } from '../read/suggest.js';
import type { Clause, Label } from '../read/surface.js';
import { tokenize } from '../read/tokens.js';
import { NO_CONSTRAINTS, type Constraints, type EnvironmentItem, type Term } from '../term.js';
import { occurrences, partsOf, type Occurrence } from '../variables.js';
import { joinConstraints, termsOf } from './constraints.js';
import { Inspection } from './inspect.js';
import { refuse, unwrap, type Result } from './result.js';

/** A term, its text, or the result of a function that gives a term. */
export type TermInput = Term | string | Result<Term>;

/** A rule, or its text `left ==> right where constraints`, which may start with a label. */
export type RuleInput =
  string | (Pick<Rule, 'left' | 'right'> & Partial<Pick<Rule, 'name' | 'variant' | 'constraints'>>);

/** A calculus, the text of an input file, or the result of `parseCalculus`. */
export type CalculusInput = Calculus | string | Result<Calculus>;

/** What every function on plain terms takes beside them. */
export interface TermOptions {
  /**
   * The classes that the terms use, as in `define V ::= var X | \X.S`. The classes of contexts `A`, `T` and `C` need no
   * definition. If it has reductions or answers, the terms must keep to its symbols.
   */
  readonly calculus?: CalculusInput;
  /** Constraints on the meta-variables, as they stand after `where`. */
  readonly where?: string | Constraints;
}

/** Terms that share their meta-variables, by the names that messages give them. Or a rule. */
export type Group =
  | { readonly terms: Readonly<Record<string, TermInput>>; readonly where?: TermOptions['where'] }
  | { readonly rule: RuleInput };

interface Labelled extends Partial<Pick<Rule, 'name' | 'variant'>> {
  /** Whether the rule is a standard reduction, by its label or by the calculus. */
  readonly standard?: boolean;
}

/** A group that is read. */
export interface ReadGroup extends Labelled {
  readonly terms: readonly Term[];
  readonly constraints: Constraints;
}

/** All that one call was given. */
export interface Input {
  readonly groups: readonly ReadGroup[];
  readonly signature: Signature;
  /** The grammars of the classes of contexts that the terms use. */
  readonly definitions: () => ClassDefinition[];
  /** Compiles those classes, and any further ones. */
  readonly compile: (further?: readonly string[]) => ContextClasses;
}

/** A group whose texts are parsed. The terms that came as data are in `made`, at their places. */
interface Parsed extends Labelled {
  readonly made: readonly (Term | undefined)[];
  readonly given: Constraints;
  readonly clause: Clause;
  readonly names: Map<string, Occurrence>;
  readonly words: readonly string[];
}

const isResult = (input: unknown): input is Result<unknown> => ['Left', 'Right'].includes(Object(input)._tag);

/** The calculus in any of its forms. */
export function calculusOf(input: CalculusInput): Calculus {
  if (typeof input === 'string') return unwrap(parseCalculus(input, { file: '<calculus>' }));
  const calculus = isResult(input) ? unwrap(input) : input;
  const { signature, classes, reductions, answers, transformations } = Object(calculus) as Calculus;
  if (![signature?.symbols, classes, reductions, answers, transformations].every(Array.isArray))
    refuse('malformed-calculus', 'a calculus is the text of an input file, or what parseCalculus makes of it');
  return calculus;
}

const labelled = (c: Cursor): { label?: Label; sides: Clause } => ({
  label: c.sees('{') ? ruleHead(c) : undefined,
  sides: clause(c, '==>'),
});

function parseGroup(group: Group, log: Log, inspection: Inspection): Parsed | undefined {
  if ('rule' in group && typeof group.rule === 'string') {
    const read = parseAll('<rule>', group.rule, log, labelled);
    const label = read?.label && {
      name: read.label.at.text,
      variant: read.label.variant,
      standard: read.label.kind === 'reduction',
    };
    return (
      read && {
        ...label,
        made: [undefined, undefined],
        given: NO_CONSTRAINTS,
        clause: read.sides,
        names: new Map(),
        words: [],
      }
    );
  }
  if ('rule' in group) {
    const { left, right, constraints, name, variant } = Object(group.rule) as Rule;
    const read = parseGroup({ terms: { left, right }, where: constraints }, log, inspection);
    return read && { ...read, name, variant };
  }
  const inputs = Object.entries(group.terms).map(
    ([role, input]) => [role, isResult(input) ? unwrap(input) : input] as const,
  );
  const names = new Map<string, Occurrence>();
  for (const [, input] of inputs) if (typeof input !== 'string') inspection.term(input, names);
  const texts = inputs.flatMap(([role, input]) =>
    typeof input === 'string' ? [parseAll(`<${role}>`, input, log, (c) => clause(c))] : [],
  );
  const { where = NO_CONSTRAINTS } = group;
  const written =
    typeof where === 'string' && where.trim() !== '' ? parseAll('<where>', `where ${where}`, log, conditions) : [];
  if (!written || !texts.every((each) => each !== undefined)) return undefined;
  return {
    made: inputs.map(([, input]) => (typeof input === 'string' ? undefined : input)),
    given: typeof where === 'string' ? NO_CONSTRAINTS : where,
    clause: { terms: texts.flatMap(({ terms }) => terms), where: [...texts.flatMap((each) => each.where), ...written] },
    names,
    words: [...inputs.map(([, input]) => input), where].flatMap((text) =>
      typeof text === 'string' ? tokenize(text).map((token) => token.text) : [],
    ),
  };
}

/** A token for a name that came as data. */
const tokenFor = (text: string): Located => ({
  kind: 'meta',
  text,
  start: 0,
  end: text.length,
  line: 1,
  column: 1,
  source: { file: '<term>', text },
});

function checkGroup({ made, given, clause, names, words, ...label }: Parsed, language: Language): ReadGroup {
  const scope = new Scope(language);
  const uses = [...new Set(words)].flatMap((word) => {
    const known = names.get(word);
    return known ? scope.name({ at: tokenFor(word), sort: known.sort, cls: known.cls }).uses : [];
  });
  const sides = clause.terms.map((node) => scope.expression(node));
  const written = checkConstraints(scope, clause.where);
  checkConstraintVariables(language.log, [...uses, ...sides.flatMap((side) => side.uses)], written.uses, 'terms');
  return {
    ...label,
    terms: made.map((term) => term ?? sides.shift()!.term),
    constraints:
      given === NO_CONSTRAINTS
        ? written.constraints
        : clause.where.length === 0
          ? given
          : joinConstraints(given, written.constraints),
  };
}

/** The definitions that the named classes of contexts need. */
function reachable(definitions: readonly ClassDefinition[], names: Iterable<string>): ClassDefinition[] {
  const reached = new Set(names);
  for (const name of reached)
    for (const { term } of definitions.find((each) => each.name === name)?.productions ?? [])
      for (const { cls, sort } of occurrences([term])) if (sort === 'context') reached.add(cls!);
  return definitions.filter(({ name }) => reached.has(name));
}

/** Whether a term holds a substitution that is still to be carried out. */
export const hasSubstitution = (part: Term | EnvironmentItem): boolean =>
  (part.kind === 'apply' && part.symbol === SUBSTITUTION) || partsOf(part).some(hasSubstitution);

/**
 * The groups, checked. It throws an `InputError`, so it runs inside `checked`.
 * With `anyClass`, a class that is named after `^` needs no definition yet.
 */
export function readInput(all: readonly Group[], source?: CalculusInput, anyClass = false): Input {
  const calculus =
    source === undefined || (typeof source === 'string' && source.trim() === '') ? undefined : calculusOf(source);
  const { termClasses = [], integers, signature: known = { symbols: [], letrec: false } } = calculus ?? {};
  const closed = calculus !== undefined && calculus.reductions.length + calculus.answers.length > 0;
  // The implicit classes that go everywhere are made anew, for they must enter the symbols of the terms too.
  const isStale = ({ name, place }: ClassDefinition): boolean => !closed && !place && (name === 'T' || name === 'C');
  const defined = calculus?.classes.filter((each) => !isStale(each)) ?? [];
  const table = ClassTable.ofCalculus({ classes: defined, termClasses, integers }, anyClass ? 'open' : 'dialect');

  const { groups, language } = unwrap(
    logged((log) => {
      const made = new Inspection(known.symbols);
      const parsed = all.map((group) => parseGroup(group, log, made));
      if (!parsed.every((each) => each !== undefined)) return undefined;
      const language = new Language(
        log,
        parsed.map((each) => each.clause),
        table,
        [...made.symbols.values()],
      );
      const groups = parsed.map((each, i) => {
        const group = all[i];
        const listed = 'rule' in group && calculus?.reductions.includes(group.rule as Rule);
        return checkGroup(listed ? { ...each, standard: true } : each, language);
      });
      checkLookalikes(language, (cls) => table.defined.has(cls) || language.usedClasses.has(cls));
      return { groups, language };
    }),
  );

  const inspection = new Inspection(known.symbols);
  const contexts = new Set<string>();
  for (const { terms, constraints } of groups) {
    const names = new Map<string, Occurrence>();
    for (const term of terms)
      if (inspection.term(term, names) > 0)
        refuse('unexpected-hole', 'this is an expression, so it cannot hold a hole');
    inspection.constraints(constraints, names);
    const members =
      constraints.conditions?.flatMap((each) =>
        each.kind === 'member' ? [{ sort: 'expression', cls: each.cls }] : [],
      ) ?? [];
    for (const { sort, cls } of [...names.values(), ...members, ...occurrences(termsOf(constraints))]) {
      if (cls === undefined || anyClass) continue;
      const implied = IMPLICIT_CLASSES.includes(cls) || cls === VARIABLE_CHAIN_CLASS;
      if (
        sort === 'expression' ? !table.isTermClass(cls) : table.isTermClass(cls) || !(table.defined.has(cls) || implied)
      )
        refuse(
          'unknown-class',
          `no class ${cls} of ${sort === 'expression' ? 'terms' : 'contexts'} is defined`,
          'define it in the option calculus',
        );
      if (sort !== 'expression') contexts.add(cls);
    }
  }

  const own = new Set([...known.symbols.map(({ name }) => name), ...(known.letrec ? ['letrec'] : [])]);
  const isInteger = (symbol: string): boolean =>
    integers !== undefined && asInteger({ kind: 'apply', symbol, args: [] }) !== undefined;
  const added = [...inspection.used].filter((name) => !own.has(name) && !isInteger(name));
  if (closed && added.length > 0)
    refuse('unknown-symbol', `${added[0]} is not in the language of the calculus`, didYouMean(added[0], own));
  const signature = {
    symbols: [...known.symbols, ...added.sort().flatMap((name) => inspection.symbols.get(name) ?? [])],
    letrec: known.letrec || added.includes('letrec'),
  };
  const definitions = (further: readonly string[] = []): ClassDefinition[] => {
    for (const name of further) contexts.add(name);
    for (const name of [...contexts, ...(calculus?.classes.filter(isStale).map((each) => each.name) ?? [])])
      language.useClass(tokenFor(name));
    return reachable([...defined, ...implicitClasses(language, signature)], contexts);
  };
  const compile: Input['compile'] = (further) =>
    unwrap(compileClasses({ signature, classes: definitions(further), termClasses, integers }));
  return { groups, signature, definitions, compile };
}

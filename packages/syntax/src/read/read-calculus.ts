/** Reads input files. Any bytes give a calculus that obeys every static rule, or at least one error. */
import type { Either } from 'fp-ts/lib/Either.js';
import type { Calculus, ClassDefinition, ForkEntry, PrefixEntry, Rule } from '../calculus.js';
import type { Diagnostic, Place } from '../diagnostic.js';
import { resolveShipped } from '../shipped.js';
import { VARIABLE_CHAIN_CLASS } from './class-names.js';
import { ClassTable } from './class-table.js';
import { checkDeclarations } from './declarations.js';
import { derivedClasses } from './derived-classes.js';
import { checkGrammars, checkInhabited, checkMembers } from './grammars.js';
import { implicitClasses } from './implicit.js';
import { load, type Loaded, type Resolver } from './imports.js';
import { checkOutcomes, checkSubstitutions } from './instances.js';
import { Language } from './language.js';
import { LIMITS } from './limits.js';
import { inTextOrder, logged, placeOf, type Located, type Log } from './log.js';
import { resolveReferences } from './references.js';
import { checkClause, checkInLanguage, checkLookalikes, toRule, type CheckedClause } from './rules.js';
import { Scope } from './scope.js';
import { checkSlips } from './slips/index.js';
import { clausesOf, ofKind, type StatementOf } from './surface.js';

/** Options of `parseCalculus`. */
export interface ParseOptions {
  /** The name of the file, for messages and for the resolver. The default is `<input>`. */
  readonly file?: string;
  /** Finds the files that `import` names. Without one, only the shipped calculi can be imported. */
  readonly resolve?: Resolver;
}

/** Whether there are at most `LIMITS[what]` of these. */
function withinLimit(
  log: Log,
  what: 'classes' | 'productions' | 'unions' | 'symbols',
  all: readonly Located[],
): boolean {
  const beyond = all.at(LIMITS[what]);
  if (beyond) log.error(`limit-${what}`, beyond, `the input may have at most ${LIMITS[what]} ${what}`);
  return !beyond;
}

function prefixEntry(language: Language, { at, classes }: StatementOf<'prefix'>): PrefixEntry {
  const [first, second, common, rest] = classes.map((name) => language.useClass(name));
  return { classes: [first, second], common, rest, place: placeOf(at) };
}

function forkEntry(language: Language, { at, classes, clause }: StatementOf<'fork'>): ForkEntry {
  const [first, second, common, firstRest, secondRest] = classes.map((name) => language.useClass(name));
  const { term, holes } = new Scope(language).context(clause.terms[0]);
  if (
    holes
      .map(({ text }) => text)
      .sort()
      .join() !== '[.1],[.2]'
  )
    language.log.error('fork-holes', clause.terms[0].at, 'a fork has the holes [.1] and [.2], once each, and no other');
  return { classes: [first, second], common, rests: [firstRest, secondRest], fork: term, place: placeOf(at) };
}

/** `VV|x,s|` means links of variables only, so a class that takes its name must say the same. */
function checkVariableChains({ variableChain, log }: Language, defined: readonly ClassDefinition[]): void {
  const taken = defined.find(({ name }) => name === VARIABLE_CHAIN_CLASS);
  if (variableChain && taken?.productions.some(({ term }) => term.kind !== 'hole'))
    log.error(
      'variable-chain-class',
      variableChain,
      `a chain written with bars has the class ${VARIABLE_CHAIN_CLASS}, which is defined to hold more than [.]`,
      'rename that class',
    );
}

function assemble(loaded: Loaded, log: Log): Calculus | undefined {
  const { all, own, reach } = loaded;
  const definitions = ofKind(all, 'define');
  const classNames = new Map(definitions.map(({ name }) => [name.text, name]));
  if (!withinLimit(log, 'classes', [...classNames.values()])) return undefined;
  const productions = definitions.flatMap(clausesOf).map(({ terms }) => terms[0].at);
  if (!withinLimit(log, 'productions', productions)) return undefined;
  if (
    !withinLimit(
      log,
      'unions',
      ofKind(all, 'union').map(({ at }) => at),
    )
  )
    return undefined;
  const language = new Language(log, all.flatMap(clausesOf), ClassTable.ofStatements(all, reach));
  const isInteger = (at: Located): boolean => at.kind === 'number' && language.classes.integers !== undefined;
  if (
    !withinLimit(
      log,
      'symbols',
      [...language.symbols.values()].flatMap(({ at }) => (at && !isInteger(at) ? [at] : [])),
    )
  )
    return undefined;

  const symbols = new Set<string>();
  const inLanguage = (clause: CheckedClause): CheckedClause => {
    for (const name of clause.symbols.keys()) symbols.add(name);
    return clause;
  };
  const grammars = checkGrammars(language, definitions, symbols);
  const termClasses = grammars.filter(({ name }) => language.classes.isTermClass(name));
  const defined = grammars.filter(({ name }) => !language.classes.isTermClass(name));
  const rules = { reduction: [] as Rule[], transformation: [] as Rule[], closure: [] as Rule[] };
  const claims: CheckedClause[] = [];
  const rewrites: { clause: CheckedClause; whole: boolean }[] = [];
  for (const { at, label, clause } of ofKind(all, 'rule')) {
    if (!clause) continue;
    const checked = checkClause(language, clause, 'rule');
    rewrites.push({ clause: checked, whole: label.kind === 'reduction' });
    if (label.closure) claims.push(checked);
    else inLanguage(checked);
    rules[label.closure ? 'closure' : label.kind].push(toRule(at, label, checked));
  }
  const patterns = ofKind(all, 'answer').map(({ clause }) => inLanguage(checkClause(language, clause, 'answer')));
  const answers = ofKind(all, 'answer').map(({ at }, i) => {
    const { terms, constraints } = patterns[i];
    return { term: terms[0], ...(terms[1] && { outcome: terms[1] }), constraints, place: placeOf(at) };
  });
  // An equation must not change what is proved about a calculus, so it adds to the language only where there is none.
  const onlyEquations = answers.length + rules.reduction.length + rules.transformation.length === 0;
  const equations = ofKind(all, 'equation').map(({ at, clause }) => {
    const checked = checkClause(language, clause, 'equation');
    if (onlyEquations) inLanguage(checked);
    return { left: checked.terms[0], right: checked.terms[1], constraints: checked.constraints, place: placeOf(at) };
  });
  if (log.errors.length === 0) for (const claim of claims) checkInLanguage(log, claim.symbols, symbols);

  const prefixTable = ofKind(all, 'prefix').map((entry) => prefixEntry(language, entry));
  const forkTable = ofKind(all, 'fork').map((entry) => forkEntry(language, entry));
  const sufficient = ofKind(all, 'sufficient').flatMap(({ classes }) => classes.map((name) => language.useClass(name)));
  const signature = language.signature(symbols);
  const named = [...defined, ...implicitClasses(language, signature)];
  checkInhabited(log, named, definitions);
  const classes = [...named, ...derivedClasses(language, signature, named)];
  checkMembers(log, termClasses, definitions);
  checkVariableChains(language, defined);
  checkLookalikes(language, (cls) => classes.some(({ name }) => name === cls));
  const declared = {
    signature,
    classes,
    ...(termClasses.length > 0 && { termClasses }),
    ...checkDeclarations(language, all),
  };
  if (log.errors.length === 0) {
    checkSubstitutions(log, declared, rewrites);
    checkOutcomes(log, declared, patterns);
  }
  const goals = ofKind(own, 'rule').filter(({ label }) => label.kind === 'transformation');
  if (goals.length > 0 && answers.length === 0)
    log.warn(
      'no-answer',
      goals[0].at,
      'the calculus has no ANSWER, so no program converges and every transformation is correct',
    );
  const references = resolveReferences(all, log);
  checkSlips(language, loaded, signature);
  // An importer takes over a calculus, but not the jobs that its file asks for.
  const isOwn = ({ place }: { readonly place?: Place }): boolean => place?.file === own[0]?.at.source.file;

  return {
    ...declared,
    reductions: rules.reduction,
    answers,
    transformations: rules.transformation,
    goals: [...new Set(goals.map(({ label }) => label.at.text))],
    closures: rules.closure,
    sufficient: [...new Set(sufficient)],
    ...references,
    commands: references.commands.filter(isOwn),
    prefixTable,
    forkTable,
    equations: equations.filter(isOwn),
    warnings: inTextOrder(log.warnings),
  };
}

/** Reads an input file with all that it imports. On failure it gives every error that it found, in text order. */
export const parseCalculus = (
  source: string | Uint8Array,
  options: ParseOptions = {},
): Either<readonly Diagnostic[], Calculus> =>
  logged((log) => {
    const loaded = load(options.file ?? '<input>', source, options.resolve ?? resolveShipped, log);
    return loaded && assemble(loaded, log);
  });

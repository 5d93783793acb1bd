/** The conditions on a letrec rewrite rule that can be read off its text. Answers and equations obey them too. */
import type { Rule } from '../calculus.js';
import type { Constraints, Term } from '../term.js';
import { checkConstraints } from './constraints.js';
import { checkIntegersGiven } from './integers.js';
import type { Language } from './language.js';
import { placeOf, type Located, type Log } from './log.js';
import { refuseSubstitutions, Scope, type Checked, type Contents, type Use } from './scope.js';
import { didYouMean } from './suggest.js';
import type { Clause, Label } from './surface.js';

/** Condition (i): constraints mention no meta-variable but those of the terms. */
export function checkConstraintVariables(
  log: Log,
  inTerms: readonly Use[],
  inConstraints: readonly Use[],
  what: string,
): void {
  const names = new Set(inTerms.map(({ at }) => at.text));
  for (const { at, sort } of inConstraints) {
    if (at.kind !== 'meta' || names.has(at.text)) continue;
    names.add(at.text);
    const alike = inTerms.filter((use) => use.sort === sort).map((use) => use.at.text);
    const suggestion =
      alike.length > 0 && new Set(alike).size === 1 ? `did you mean ${alike[0]}?` : didYouMean(at.text, alike);
    log.error('stray-constraint', at, `${at.text} occurs in a constraint, but not in the ${what}`, suggestion);
  }
}

/** Condition (ii): an environment or chain variable occurs once, and so does a context variable in a pattern. */
function checkOccurrences(log: Log, uses: readonly Use[], where: string, pattern: boolean): void {
  const counts = new Map<string, number>();
  for (const { at, sort } of uses) {
    const count = (counts.get(at.text) ?? 0) + 1;
    counts.set(at.text, count);
    if (count !== 2 || sort === 'variable' || sort === 'expression' || (sort === 'context' && !pattern)) continue;
    const message = `the ${sort} variable ${at.text} may occur at most once ${where}`;
    log.error('occurrences', at, message, `if they may differ, rename one to ${at.text}'`);
  }
}

/** Condition (ii), second part: the chains of a left side stand in one environment. */
function checkChains(log: Log, uses: readonly Use[], where: string): void {
  const chains = uses.filter((use) => use.sort === 'chain');
  const apart = chains.find((chain) => chain.among !== chains[0].among && chain.at.text !== chains[0].at.text);
  if (apart)
    log.error(
      'chains-apart',
      apart.at,
      `the chains ${chains[0].at.text} and ${apart.at.text} must stand in the same letrec ${where}`,
    );
}

/** The places that break the let variable convention, or leave a `letrec` empty, in every instance. */
export function faultyLetrecs({ letrecs }: Contents): { readonly at: Located; readonly message: string }[] {
  return letrecs.flatMap(({ at, env }) => {
    if (env.length === 0) return [{ at, message: 'this letrec has no binding' }];
    const binders = env.flatMap((item) =>
      item.kind === 'binding' ? [item.at] : item.kind === 'chain' ? [item.variable] : [],
    );
    const seen = new Set<string>();
    const again = binders.find(({ text }) => seen.size === seen.add(text).size);
    return again ? [{ at: again, message: `this letrec binds ${again.text} twice` }] : [];
  });
}

/** The terms of a clause, with the symbols in them. Those of an outcome are left out. */
export interface CheckedClause {
  readonly sides: readonly Checked[];
  readonly terms: readonly Term[];
  readonly constraints: Constraints;
  readonly symbols: ReadonlyMap<string, Located>;
}

const PLACES = {
  rule: ['on the left side', 'on the right side'],
  equation: ['on the left side', 'on the right side'],
  answer: ['in an answer', 'in an outcome'],
};

/** Checks the two sides of a rule or an equation, or an answer with its outcome. */
export function checkClause(language: Language, clause: Clause, what: 'rule' | 'answer' | 'equation'): CheckedClause {
  const { log } = language;
  const scope = new Scope(language);
  const errors = log.errors.length;
  const sides = clause.terms.map((node) => scope.expression(node));
  const { constraints, uses } = checkConstraints(scope, clause.where);
  checkConstraintVariables(
    log,
    sides.flatMap((side) => side.uses),
    uses,
    what,
  );
  sides.forEach((side, i) => {
    const where = PLACES[what][i];
    checkOccurrences(log, side.uses, where, i === 0 || what === 'equation');
    if (i === 0) checkChains(log, side.uses, where);
    if (i === 0 || what !== 'rule') refuseSubstitutions(log, side, what === 'equation' ? 'in an equation' : where);
    for (const { at, message } of faultyLetrecs(side))
      log.warn('no-instance', at, `${message}, so the ${what} has no instance`);
  });
  if (sides.length === 2 && what !== 'equation' && log.errors.length === errors)
    checkIntegersGiven(language, sides, constraints, PLACES[what][1]);
  return {
    sides,
    terms: sides.map((side) => side.term),
    constraints,
    symbols: new Map(sides.slice(0, what === 'answer' ? 1 : 2).flatMap((side) => [...side.symbols])),
  };
}

/** The rule with this label and these sides. */
export const toRule = (at: Located, { at: name, variant }: Label, { terms, constraints }: CheckedClause): Rule => ({
  name: name.text,
  ...(variant !== undefined && { variant }),
  left: terms[0],
  right: terms[1],
  constraints,
  place: placeOf(at),
});

/** Reports the symbols among `used` that are not `allowed`. */
export function checkInLanguage(log: Log, used: ReadonlyMap<string, Located>, allowed: ReadonlySet<string>): void {
  for (const [name, at] of used)
    if (!allowed.has(name))
      log.error(
        'unknown-symbol',
        at,
        `${name} is not in the language of the calculus`,
        didYouMean(name, allowed) ??
          (allowed.has('var') && /^[a-z][\d']*$/.test(name) ? `a variable is written var ${name}` : undefined),
      );
}

/** Reports expression variables that are named like context variables of a class for which `exists` holds. */
export function checkLookalikes(language: Language, exists: (cls: string) => boolean): void {
  for (const at of language.lookalikes) {
    const cls = language.classes.ownClassOf(at);
    if (cls && exists(cls))
      language.log.error(
        'unfilled-context',
        at,
        `${at.text} is a context variable of class ${cls}, but an expression belongs here`,
        `fill its hole, as in ${at.text}[…], or give the expression another name`,
      );
  }
}

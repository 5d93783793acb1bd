/** Reads one expression, program or rule, by the same static rules as a file. */
import type { Either } from 'fp-ts/lib/Either.js';
import type { Calculus, Rule } from '../calculus.js';
import type { Diagnostic } from '../diagnostic.js';
import type { ConstrainedExpression, Term } from '../term.js';
import { ClassTable } from './class-table.js';
import { checkConstraints } from './constraints.js';
import { attempt, Cursor, significantTokens } from './cursor.js';
import { TOO_LARGE } from './imports.js';
import { checkSubstitutions } from './instances.js';
import { Language } from './language.js';
import { LIMITS } from './limits.js';
import { logged, type Log } from './log.js';
import { clause, finish, ruleHead } from './parse-statement.js';
import { wholeTerm } from './parse-term.js';
import { checkClause, checkInLanguage, checkLookalikes, faultyLetrecs, toRule } from './rules.js';
import { refuseSubstitutions, Scope } from './scope.js';
import { walk, type Clause } from './surface.js';

/** Parses the whole of a text that is no file. */
export function parseAll<A>(file: string, text: string, log: Log, parse: (c: Cursor) => A): A | undefined {
  if (text.length > LIMITS.size) return void log.fileError('limit-size', file, TOO_LARGE);
  const source = { file, text };
  const c = new Cursor(significantTokens(source), source, log);
  return attempt(() => {
    const result = parse(c);
    finish(c);
    return result;
  });
}

const languageOf = (log: Log, parsed: Clause, calculus?: Calculus): Language =>
  new Language(log, [parsed], ClassTable.ofCalculus(calculus), calculus?.signature.symbols);

const symbolsOf = ({ signature }: Calculus): Set<string> =>
  new Set([...signature.symbols.map(({ name }) => name), ...(signature.letrec ? ['letrec'] : [])]);

/**
 * Reads `term where constraints`. The term may be a context, and no occurrence restriction applies.
 * With a calculus, only its classes exist and its symbols keep their types. Without one, `A`, `T` and `C` are classes,
 * as is any name after `^`. The types of further symbols are inferred.
 */
export const parseExpression = (
  text: string,
  calculus?: Calculus,
): Either<readonly Diagnostic[], ConstrainedExpression> =>
  logged((log) => {
    const parsed = parseAll('<expression>', text, log, (c) => clause(c));
    if (!parsed) return undefined;
    const scope = new Scope(languageOf(log, parsed, calculus));
    const { term, holes } = scope.context(parsed.terms[0]);
    if (holes.length > 0) scope.requireOneHole(holes, parsed.terms[0].at, 'a term with a hole');
    return { term, constraints: checkConstraints(scope, parsed.where).constraints };
  });

/** Reads a ground expression in the language of the calculus. It may have free variables. */
export const parseProgram = (text: string, calculus: Calculus): Either<readonly Diagnostic[], Term> =>
  logged((log) => {
    const parsed = parseAll('<program>', text, log, (c): Clause => ({ terms: [wholeTerm(c)], where: [] }));
    if (!parsed) return undefined;
    const reported = new Set<string>();
    walk(parsed, ({ at }) => {
      if (at.kind !== 'meta' || reported.has(at.text)) return;
      reported.add(at.text);
      log.error(
        'not-ground',
        at,
        `${at.text} is a meta-variable, and a program has none`,
        'symbols and variables of a program start with a lower-case letter',
      );
    });
    if (reported.size > 0) return undefined;
    const checked = new Scope(languageOf(log, parsed, calculus)).expression(parsed.terms[0]);
    checkInLanguage(log, checked.symbols, symbolsOf(calculus));
    refuseSubstitutions(log, checked, 'in a program');
    for (const { at, message } of faultyLetrecs(checked)) log.error('faulty-letrec', at, message);
    return checked.term;
  });

/** Reads `{label} left ==> right where constraints` in the language of the calculus. The label may be of any kind. */
export const parseRule = (text: string, calculus: Calculus): Either<readonly Diagnostic[], Rule> =>
  logged((log) => {
    const parsed = parseAll('<rule>', text, log, (c) => ({
      at: c.peek(),
      label: ruleHead(c),
      sides: clause(c, '==>'),
    }));
    if (!parsed) return undefined;
    const language = languageOf(log, parsed.sides, calculus);
    const checked = checkClause(language, parsed.sides, 'rule');
    checkInLanguage(log, checked.symbols, symbolsOf(calculus));
    checkLookalikes(language, () => true);
    const whole = parsed.label.kind === 'reduction';
    if (log.errors.length === 0) checkSubstitutions(log, calculus, [{ clause: checked, whole }]);
    return toRule(parsed.at, parsed.label, checked);
  });

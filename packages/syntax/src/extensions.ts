/** What the language has beyond the paper's: substitution, integers, and a test for their use. */
import type { Answer, Calculus, Rule } from './calculus.js';
import type { Application, EnvironmentItem, Term } from './term.js';
import { occurrences, partsOf } from './variables.js';

/**
 * The symbol of `s[X:=t, Y:=u]`, which is the term `:= X.Y.s t u`. So `X` and `Y` are bound in `s`, and every traversal
 * treats them rightly. It is in no signature and no program: it is carried out once a right side is instantiated.
 */
export const SUBSTITUTION = ':=';

/** The parts of `body[X:=t, Y:=u]`. */
export interface SubstitutionParts {
  readonly body: Term;
  readonly entries: readonly { readonly variable: string; readonly term: Term }[];
}

/** `body[X:=t, Y:=u]` */
export const substitutionTerm = ({ body, entries }: SubstitutionParts): Application => ({
  kind: 'apply',
  symbol: SUBSTITUTION,
  args: [
    entries.reduceRight((inner: Term, { variable }): Term => ({ kind: 'bind', variable, body: inner }), body),
    ...entries.map(({ term }) => term),
  ],
});

/** The parts of a term that is a substitution. */
export function asSubstitution(term: Term): SubstitutionParts | undefined {
  if (term.kind !== 'apply' || term.symbol !== SUBSTITUTION) return undefined;
  let body = term.args[0];
  const entries: { variable: string; term: Term }[] = [];
  for (const each of term.args.slice(1)) {
    if (body.kind !== 'bind') return undefined;
    entries.push({ variable: body.variable, term: each });
    body = body.body;
  }
  return { body, entries };
}

/** An integer as a term: a constant whose symbol is its shortest decimal spelling. */
export const integerTerm = (value: bigint): Application => ({ kind: 'apply', symbol: String(value), args: [] });

/** The value of a term that is an integer. Without `declare integers`, such a term is a constant like any other. */
export const asInteger = (term: Term): bigint | undefined =>
  term.kind === 'apply' && term.args.length === 0 && /^(0|-?[1-9]\d*)$/.test(term.symbol)
    ? BigInt(term.symbol)
    : undefined;

const isPlain = (part: Term | EnvironmentItem): boolean =>
  !(part.kind === 'meta' && part.cls !== undefined) &&
  !(part.kind === 'apply' && part.symbol === SUBSTITUTION) &&
  !(part.kind === 'binding' && part.repeated) &&
  partsOf(part).every(isPlain);

function withinLimits(side: Term): boolean {
  const counts = new Map<string, number>();
  return occurrences([side]).every(({ name, sort }) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return sort === 'variable' || count <= (sort === 'expression' ? 2 : 1);
  });
}

/** Whether a rule or an answer is written in the paper's language, and keeps its limits on occurrences. */
export function isPlainRule(rule: Pick<Rule, 'left' | 'right' | 'constraints'> | Answer): boolean {
  if ('term' in rule && rule.outcome) return false;
  const sides = 'term' in rule ? [rule.term] : [rule.left, rule.right];
  return !rule.constraints.conditions?.length && sides.every((side) => isPlain(side) && withinLimits(side));
}

/** Whether the grammars, reductions and answers are in the paper's language. It says nothing of the transformations. */
export const isPlainCalculus = (calculus: Calculus): boolean =>
  !calculus.termClasses?.length &&
  calculus.integers === undefined &&
  !calculus.closed &&
  calculus.programs === undefined &&
  calculus.classes.every(({ productions }) => productions.every(({ term }) => isPlain(term))) &&
  [...calculus.reductions, ...calculus.answers].every(isPlainRule);

/** Free variables and renaming on plain terms. A name that a meta-variable may mention is never changed. */
import { nameSupply, renameBinders } from '@lrsx/evaluate/internal';
import { isMetaName, occurrences, partsOf, SUBSTITUTION, type EnvironmentItem, type Term } from '@lrsx/syntax';
import { letVariables } from '@lrsx/syntax/internal';

type Part = Term | EnvironmentItem;

const isConcreteNode = (part: Part): boolean =>
  part.kind === 'apply'
    ? part.symbol !== SUBSTITUTION
    : 'name' in part
      ? part.kind === 'variable' && !isMetaName(part.name)
      : !('variable' in part && isMetaName(part.variable));

/** Whether the part holds no meta-variable and no substitution. */
export const isGround = (part: Part): boolean => isConcreteNode(part) && partsOf(part).every(isGround);

/** The part with other direct parts, in the order of `partsOf`. */
export function withParts<Whole extends Part>(part: Whole, parts: readonly Part[]): Whole {
  if (part.kind === 'apply') return { ...part, args: parts };
  if (part.kind === 'letrec') return { ...part, body: parts[0], env: parts.slice(1) };
  return 'body' in part ? { ...part, body: parts[0] } : part;
}

/** The variables that are written outside of every binder of their name, in the order of `partsOf`. */
export function freeIn(term: Term): Set<string> {
  const free = new Set<string>();
  const bound = new Map<string, number>();
  const visit = (part: Part): void => {
    if (part.kind === 'variable' && !bound.get(part.name)) free.add(part.name);
    const binders = part.kind === 'bind' ? [part.variable] : part.kind === 'letrec' ? letVariables(part.env) : [];
    for (const name of binders) bound.set(name, (bound.get(name) ?? 0) + 1);
    partsOf(part).forEach(visit);
    for (const name of binders) bound.set(name, bound.get(name)! - 1);
  };
  visit(term);
  return free;
}

/** The term with the binders of its ground parts distinct from each other, from all other variables and from `avoid`. */
export function withDistinctBinders(term: Term, avoid: Iterable<string> = []): Term {
  const ground = new Set<Part>();
  const used = new Set([...avoid, ...freeIn(term)]);
  const symbols = new Set<string>();
  const survey = (part: Part): boolean => {
    if (part.kind === 'apply') symbols.add(part.symbol);
    if (partsOf(part).map(survey).every(Boolean) && isConcreteNode(part)) return ground.add(part) && true;
    const binders = part.kind === 'bind' ? [part.variable] : part.kind === 'letrec' ? letVariables(part.env) : [];
    for (const name of binders) used.add(name);
    return false;
  };
  survey(term);
  const fresh = nameSupply(new Set([...used, ...symbols, ...occurrences([term]).map(({ name }) => name)]));
  const choose = (name: string): string => (used.has(name) ? fresh(name) : used.add(name) && name);
  const visit = <Whole extends Part>(part: Whole): Whole =>
    ground.has(part) && part.kind !== 'binding'
      ? (renameBinders(part as Term, choose) as Whole)
      : withParts(part, partsOf(part).map(visit));
  return visit(term);
}

/** A class for files that define none with a context lemma. It is only a candidate: `isSufficient` decides. */
import {
  occurrences,
  partsOf,
  type Calculus,
  type ContextClasses,
  type EnvironmentItem,
  type Term,
} from '@lrsx/syntax';

/** Its name, which no declared class can have. */
export const SURFACE = 'surface';

const isOpaque = (term: Term): boolean => (term.kind === 'bind' ? isOpaque(term.body) : term.kind === 'meta');

/**
 * Defines the contexts that pass only through `letrec` and through arguments in which a left side, or a grammar that it
 * uses, has more than a meta-variable. In a language with binders they also pass through all arguments that bind nothing.
 */
export function defineSurface(classes: ContextClasses, calculus: Calculus): void {
  const terms = [...calculus.reductions.map(({ left }) => left), ...calculus.answers.map(({ term }) => term)];
  const unseen = new Set(calculus.classes);
  const inspected = new Set<string>();
  const visit = (part: Term | EnvironmentItem): void => {
    if (part.kind === 'apply') part.args.forEach((arg, i) => isOpaque(arg) || inspected.add(`${i} ${part.symbol}`));
    partsOf(part).forEach(visit);
  };
  for (const term of terms) {
    visit(term);
    for (const definition of unseen)
      if (occurrences([term]).some(({ cls }) => cls === definition.name) && unseen.delete(definition))
        terms.push(...definition.productions.map((production) => production.term));
  }
  const hasBinders = classes.alphabet.frames.some(({ binds }) => binds);
  classes.defineByFrames(
    SURFACE,
    ({ shape, symbol, position, binds }) =>
      shape.kind === 'letrec' || inspected.has(`${position} ${symbol}`) || (hasBinders && !binds),
  );
}

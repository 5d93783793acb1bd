/** Laws that no program can contain. Sound, not complete: context variables and substitutions are taken to fit. */
import { children, labelOf } from '@lrsx/evaluate/internal';
import {
  occurrences,
  substitute,
  type Calculus,
  type Diagnostic,
  type Rule,
  type Term,
  type Value,
} from '@lrsx/syntax';
import { ANY, LETREC_FORM, Sorts } from './sorts.js';
import { AS_IT_IS, Fitter, unknown } from './unknowns.js';

/** The pairs of classes that two programs can ask of their parts at the hole of one context. */
function placesOf({ signature }: Calculus, sorts: Sorts, programs: number): (readonly [number, number])[] {
  const symbols = [...signature.symbols, { name: LETREC_FORM, args: [0, 0] }];
  const classesAt = (cls: number, symbol: string, index: number): readonly number[] =>
    sorts.holdsAll(cls)
      ? [ANY]
      : sorts.formsOf(cls, symbol).flatMap(({ args, further }) => {
          if (symbol !== LETREC_FORM) return [args[index]];
          return index === 0 ? [...args.slice(0, -1), ...further] : args.slice(-1);
        });
  const places = new Map([[`${programs} ${programs}`, [programs, programs] as const]]);
  for (const [a, b] of places.values())
    for (const { name, args } of symbols)
      for (const [index, type] of args.entries())
        for (const left of type === 'variable' ? [] : classesAt(a, name, index))
          for (const right of classesAt(b, name, index)) places.set(`${left} ${right}`, [left, right]);
  return [...places.values()];
}

/** The two sides, below a context variable that they share, with unknowns for their expression variables. */
function sidesOf({ left, right }: Pick<Rule, 'left' | 'right'>, sorts: Sorts): Term[] {
  if (left.kind === 'context' && right.kind === 'context' && left.name === right.name)
    return sidesOf({ left: left.body, right: right.body }, sorts);
  const ρ = new Map<string, Value>();
  const visit = (term: Term): void => {
    const sort = term.kind === 'meta' && sorts.meet(sorts.all, sorts.numberOf(term.cls));
    if (sort) ρ.set(term.name, { sort: 'expression', term: unknown(term.name, [], sort, sort, 'rule') });
    children(term).forEach(visit);
  };
  [left, right].forEach(visit);
  return [left, right].map((side) => substitute(side, ρ));
}

/** A warning for each rule of a law of which no instance, in no context, gives two programs. */
export function homelessLaws(calculus: Calculus): Diagnostic[] {
  const { signature, closed } = calculus;
  const sorts = new Sorts(calculus);
  const places = sorts.programs === undefined ? undefined : placesOf(calculus, sorts, sorts.programs);
  const binds = signature.letrec || signature.symbols.some(({ args }) => args.some((arg) => Number(arg) > 0));

  function causeOf(rule: Rule): string | undefined {
    const variable = occurrences([rule.left, rule.right]).find(({ sort }) => sort === 'variable');
    if (closed && !binds && variable) return `programs are closed, and nothing in the language binds ${variable.name}`;
    if (!places) return undefined;
    const fitter = new Fitter(sorts, 'sort', 64);
    const [left, right] = sidesOf(rule, sorts);
    const fits = (a: number, b: number): boolean => fitter.fit(right, b, fitter.fit(left, a, AS_IT_IS)).length > 0;
    if (places.some(([a, b]) => fits(a, b)) || fitter.cut) return undefined;
    if (!places.some(([a]) => fits(a, ANY))) return `its left side is a part of no member of ${calculus.programs}`;
    if (!places.some(([, b]) => fits(ANY, b))) return `its right side is a part of no member of ${calculus.programs}`;
    return `no place in a member of ${calculus.programs} takes both its sides`;
  }

  return calculus.transformations.flatMap((rule): Diagnostic[] => {
    const cause = causeOf(rule);
    const message = `no program can contain the law {${labelOf(rule)}}, so it says nothing: ${cause}`;
    return cause
      ? [{ severity: 'warning', code: 'in-no-program', message, ...(rule.place && { place: rule.place }) }]
      : [];
  });
}

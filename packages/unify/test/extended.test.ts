/** Soundness and completeness with term classes, conditions, any number of occurrences, and renaming. */
import { alphaEquivalent as symbolically } from '@lrsx/alpha';
import {
  alphaEquivalent,
  equalTerms,
  instantiate,
  isInstance,
  matchExpression,
  satisfies,
  toDvc,
} from '@lrsx/evaluate';
import { renameBinders } from '@lrsx/evaluate/internal';
import {
  apply,
  HOLE,
  isMetaName,
  letrec,
  NO_CONSTRAINTS,
  occurrences,
  plug,
  printConstraints,
  substitute,
  substituteValue,
  unwrap,
} from '@lrsx/syntax';
import { identity } from '@lrsx/syntax/internal';
import fc from 'fast-check';
import { fill, unify } from '../src/index.js';
import { Abstraction, calculus, instanceOf, program, shown } from './support/patterns.js';
import { expectAtLeast, forAll, law } from './support/properties.js';

const MARK = apply('mark');
const asTerm = (value) =>
  value.sort === 'variable'
    ? { kind: 'variable', name: value.name }
    : 'term' in value
      ? plug(value.term, MARK)
      : { ...letrec({}, MARK), env: [...letrec({ carrier: MARK }, HOLE).env, ...value.env] };

/** The value of each meta-variable of the equation. */
function valuesOf({ bindings, environments }, sides) {
  const all = occurrences(sides).filter(({ name }) => isMetaName(name));
  return new Map(
    all.map(({ name, sort, cls }) => {
      if (environments[name]) return [name, { sort, env: environments[name] }];
      if (!bindings[name]) return [name, identity({ name, sort, cls })];
      return [name, sort === 'variable' ? { sort, name: bindings[name].name } : { sort, term: bindings[name] }];
    }),
  );
}

const languageOf = ({ classes }) => ({ ...calculus, classes: [...calculus.classes, ...classes] });

/** A random instance of the unifier, as values for the meta-variables of the equation. */
function solutionOf(unifier, sides, choices) {
  const under = (τ) =>
    new Map(
      [...valuesOf(unifier, sides)].map(([name, value]) => [
        name,
        value.sort === 'expression'
          ? { ...value, term: instantiate(value.term, τ) ?? MARK }
          : substituteValue(value, τ),
      ]),
    );
  const τ = instanceOf(languageOf(unifier), unifier, choices, (each) => new Map([...under(each), ...each]));
  return τ && under(τ);
}

test('literal unifiers are sound and complete', () => {
  const tally = forAll(fc.constant(0), 350, (_, choices, count) => {
    const abstraction = new Abstraction(choices, { repeats: true });
    const source = program(choices, 3);
    const related = choices.below(4) > 0;
    const sides = [abstraction.of(source), abstraction.of(related ? source : program(choices, 2))];
    const where = abstraction.conditions(sides, related);
    const found = unwrap(unify(sides[0], sides[1], { calculus, where, steps: 1000 }));
    const unifiers = [...found];
    const problem = `${shown(...sides)} where ${printConstraints(where)}`;
    for (const unifier of unifiers.length === 0 ? [] : [0, 1, 2].map(() => choices.pick(unifiers))) {
      const ρ = solutionOf(unifier, sides, choices);
      if (!ρ) continue;
      const [left, right] = sides.map((side) => substitute(side, ρ));
      law(
        equalTerms(left, right) && isInstance(calculus, ρ, sides, where),
        () => `${problem}: ${JSON.stringify(unifier.text)} where ${unifier.where} gives ${shown(left, right)}`,
      );
      count('sound');
    }
    count('cut short', !found.complete);
    if (!related || !found.complete) return;
    const covers = (unifier) => {
      const values = valuesOf(unifier, sides);
      const [term, solution] = [values, abstraction.ρ].map((σ) =>
        apply('all', ...[...values.keys()].map((name) => asTerm(σ.get(name))), σ === values ? unifier.term : source),
      );
      const language = languageOf(unifier);
      return matchExpression(language, { term, constraints: NO_CONSTRAINTS }, solution).some((τ) =>
        satisfies(new Map([...abstraction.ρ, ...τ]), unifier.constraints, language),
      );
    };
    law(unifiers.some(covers), () => `no unifier of ${problem} gives ${shown(source)}`);
    const names = occurrences(sides).filter(({ sort }) => sort !== 'variable');
    const times = ({ name }) => names.filter((each) => each.name === name).length;
    count('complete');
    count('with conditions', where.conditions.length > 0);
    count('with term classes', /\b[VW]\d/.test(problem));
    count(
      'with a repeated context or environment',
      names.some((each) => each.sort !== 'expression' && times(each) > 1),
    );
    count(
      'with three occurrences',
      names.some((each) => times(each) > 2),
    );
  });
  expectAtLeast(tally, {
    sound: 600,
    complete: 200,
    'with conditions': 100,
    'with term classes': 100,
    'with a repeated context or environment': 30,
    'with three occurrences': 10,
  });
});

test('unifiers up to α are sound and complete', () => {
  const tally = forAll(fc.constant(0), 700, (_, choices, count) => {
    const abstraction = new Abstraction(choices, { expressions: true });
    const source = program(choices, 4);
    const shuffled = renameBinders(source, () => choices.pick(['x', 'y', 'z', 'u']));
    const variant = choices.below(3) === 0 ? toDvc(source, ['x']) : shuffled;
    const sides = [abstraction.of(source), abstraction.of(variant)];
    const found = unwrap(unify(sides[0], sides[1], { calculus, alpha: true }));
    law(found.complete, () => `the unifiers of ${shown(...sides)} are not complete`);
    for (const unifier of found) {
      const ρ = solutionOf(unifier, sides, choices);
      if (!ρ) continue;
      const [left, right] = sides.map((side) => substitute(side, ρ));
      law(
        alphaEquivalent(left, right),
        () => `${shown(...sides)}: ${JSON.stringify(unifier.text)} where ${unifier.where} gives ${shown(left, right)}`,
      );
      const filled = sides.map((side) => fill(side, unifier, { calculus }));
      law(
        unwrap(symbolically(filled[0], filled[1], { calculus, where: unifier.constraints })),
        () => `${shown(...sides)}: ${JSON.stringify(unifier.text)} where ${unifier.where}`,
      );
      count('sound');
      count('with a renaming that waits', /:=/.test(JSON.stringify(unifier.text)));
    }
    if (!isInstance(calculus, abstraction.ρ, sides, NO_CONSTRAINTS) || !alphaEquivalent(source, variant)) return;
    // A unifier keeps given meta-variables, so a solution is its own instance. Those that a class makes up are left out.
    const { ρ } = abstraction;
    const isOwn = ({ term }) => occurrences([term]).every(({ name }) => !isMetaName(name) || ρ.has(name));
    const covers = (unifier) =>
      !isOwn(unifier) ||
      (satisfies(ρ, unifier.constraints, calculus) &&
        Object.entries(unifier.bindings).every(([name, term]) =>
          alphaEquivalent(instantiate(term, ρ), ρ.get(name).term),
        ));
    law([...found].some(covers), () => `no unifier of ${shown(...sides)} gives ${shown(source, variant)}`);
    count('complete with a renaming', !equalTerms(source, variant) && [...found].every(isOwn));
  });
  expectAtLeast(tally, { sound: 400, 'with a renaming that waits': 20, 'complete with a renaming': 100 });
});

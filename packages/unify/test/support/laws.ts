/** Soundness and completeness of a set of unifiers, judged on ground instances. */
import { equalTerms, isInstance, matchExpression } from '@lrsx/ground';
import {
  isMetaName,
  NO_CONSTRAINTS,
  occurrences,
  plug,
  printConstraints,
  printTerm,
  substitute,
  substituteValue,
} from '@lrsx/syntax';
import { identity, plugChain } from '@lrsx/syntax/internal';
import type { Environment, Equation, Occurrence, Substitution, Term, Value } from '@lrsx/syntax';
import type { Choices } from '../../../ground/src/random.js';
import { printUnifier, type Unifier } from '../../src/index.js';
import type { Language } from './calculi.js';
import { law, someInstance, tuple } from './properties.js';

const CONSTANT = tuple([]);

/** A binding is added, because a ground `letrec` needs one. */
const carry = (env: Environment): Term => ({
  kind: 'letrec',
  env: [{ kind: 'binding', variable: 'carrier#', body: CONSTANT }, ...env],
  body: CONSTANT,
});

function asTerm(value: Value): Term {
  if (value.sort === 'variable') return { kind: 'variable', name: value.name };
  if ('term' in value) return plug(value.term, CONSTANT);
  return carry(value.sort === 'chain' ? plugChain(value.env, 'start#', CONSTANT) : value.env);
}

/** Variables first, which spares the ground matcher most of its search. */
const metasOf = ({ left, right }: Equation): Occurrence[] =>
  [...new Map(occurrences([left, right]).map((each) => [each.name, each])).values()]
    .filter(({ name }) => isMetaName(name))
    .sort((a, b) => Number(b.sort === 'variable') - Number(a.sort === 'variable'));

const valueIn = ({ substitution }: Unifier, meta: Occurrence): Value => substitution.get(meta.name) ?? identity(meta);

export const show = ({ left, right, constraints }: Equation): string =>
  `${printTerm(left)} =?= ${printTerm(right)} where ${printConstraints(constraints)}`;

/** A ground instance of the unifier. The second side of a residual equation is matched against the first. */
function instanceOf(language: Language, unifier: Unifier, choices: Choices): Substitution {
  const residual = unifier.residual.map((pair) => pair.map(carry));
  const [first, second] = [0, 1].map((side) => tuple(residual.map((pair) => pair[side])));
  const whole = tuple([unifier.term, first, second]);
  const { constraints } = unifier;
  const ρ = someInstance(language, { term: whole, constraints }, choices);
  if (!ρ || residual.length === 0) return ρ;
  const fixed = occurrences([first]).map(({ name }) => name);
  const free = occurrences([second]).flatMap(({ name }) => (fixed.includes(name) ? [] : name));
  const given = new Map([...ρ].filter(([name]) => !free.includes(name)));
  const grammars = language.grammars([whole]);
  return matchExpression(grammars, { term: second, constraints: NO_CONSTRAINTS }, substitute(first, ρ), { given }).find(
    (τ) => isInstance(grammars, τ, [whole], constraints),
  );
}

/** A random ground instance of the unifier solves the equation. False if none was found. */
export function checkSound(language: Language, equation: Equation, unifier: Unifier, choices: Choices): boolean {
  const τ = instanceOf(language, unifier, choices);
  if (!τ) return false;
  const ρ = new Map(metasOf(equation).map((meta) => [meta.name, substituteValue(valueIn(unifier, meta), τ)]));
  const [left, right] = [equation.left, equation.right].map((side) => substitute(side, ρ));
  law(
    equalTerms(left, right) &&
      equalTerms(left, substitute(unifier.term, τ)) &&
      isInstance(language.calculus, ρ, [equation.left, equation.right], equation.constraints),
    () => `${JSON.stringify(printUnifier(unifier))} for ${show(equation)}: ${printTerm(left)} and ${printTerm(right)}`,
  );
  return true;
}

/** The solution `ρ` is an instance of one of the unifiers, which is returned. */
export function checkComplete(
  language: Language,
  equation: Equation,
  unifiers: readonly Unifier[],
  ρ: Substitution,
): Unifier {
  const metas = metasOf(equation);
  const solution = tuple(metas.map(({ name }) => asTerm(ρ.get(name))));
  const covering = unifiers.find((unifier) => {
    const term = tuple(metas.map((meta) => asTerm(valueIn(unifier, meta))));
    return matchExpression(language.grammars([term]), { term, constraints: unifier.constraints }, solution).some((τ) =>
      unifier.residual.every(([a, b]) => equalTerms(substitute(carry(a), τ), substitute(carry(b), τ))),
    );
  });
  law(covering, () => `no unifier of ${show(equation)} gives ${printTerm(substitute(equation.left, ρ))}`);
  return covering;
}

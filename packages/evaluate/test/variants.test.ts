/** Reduction up to α, against literal matching of every variant of the program over a few names. */
import { isMetaName, parseCalculus, printTerm, type Calculus, type Term } from '@lrsx/syntax';
import fc from 'fast-check';
import {
  alphaEquivalent,
  alphaKey,
  freeVariables,
  reductionSteps,
  renameBinders,
  satisfiesDvc,
  transformationSteps,
  variablesOf,
} from '../src/internal/index.js';
import { program } from './read.js';

/** The answer tells `x` and `y` from all other names. */
const FRAME = 'define C ::= [.] | (f C S) | (f S C) | \\X.C\nANSWER f (var x) (f (var y) k)';
const NAMES = ['x', 'y', 'z', 'a', 'b', 'c'];

function text(names: string[], leaves: string[], depth: number): fc.Arbitrary<string> {
  const name = fc.constantFrom(...names);
  const leaf = fc.oneof(
    name.map((each) => `(var ${each})`),
    fc.constantFrom(...leaves),
  );
  if (depth === 0) return leaf;
  const part = text(names, leaves, depth - 1);
  const lambda = fc.tuple(name, part).map(([variable, body]) => `(\\${variable}.${body})`);
  return fc.oneof(
    leaf,
    lambda,
    lambda,
    fc.tuple(part, part).map(([a, b]) => `(f ${a} ${b})`),
  );
}

function variantsOf(term: Term): Term[] {
  let choices: string[][] = [[]];
  renameBinders(term, (name) => {
    choices = choices.flatMap((choice) => NAMES.map((each) => [...choice, each]));
    return name;
  });
  return choices
    .map((choice) => renameBinders(term, () => choice.pop()!))
    .filter((variant) => alphaEquivalent(variant, term));
}

/** Up to α, and up to the names of the free variables that neither the program nor the calculus has. */
function keyOf(result: Term, start: Term): string {
  const known = new Set(['x', 'y', ...freeVariables(start)]);
  const others = [...freeVariables(result)].filter((name) => !known.has(name));
  let count = 0;
  return alphaKey(
    renameBinders(
      result,
      () => `b${count++}`,
      (name) => (known.has(name) ? name : `?${others.indexOf(name)}`),
    ),
  );
}

const HINT: Term = { kind: 'apply', symbol: 'names', args: NAMES.map((name) => ({ kind: 'variable', name })) };

const literalReducts = (calculus: Calculus, variants: readonly Term[]): Term[] =>
  variants.flatMap((variant) =>
    transformationSteps(calculus, calculus.reductions, variant, { hints: [HINT] }).map(({ result }) => result),
  );

test('every step is a literal one of some variant, and none of a variant with its binders apart is missing', () => {
  const cases = fc.record({
    left: text(['X', 'Y', 'x', 'y'], ['S', 'S', 'S1'], 2),
    inContext: fc.boolean(),
    right: text(['X', 'Y', 'W', 'x', 'y'], ['S', 'k'], 2),
    values: fc.array(text(['x', 'y', 'z'], ['k'], 1), { minLength: 2, maxLength: 2 }),
    names: fc.array(fc.constantFrom('x', 'y', 'z'), { minLength: 8, maxLength: 8 }),
  });
  const seen = { steps: 0, renamed: 0, several: 0 };
  for (const { left, inContext, right, values, names } of fc.sample(cases, { seed: 12, numRuns: 400 })) {
    const around = (side: string): string => (inContext ? `C[${side}]` : side);
    const rule = `{SR,r} ${around(left)} ==> ${around(/S\b/.test(left) ? right : right.replaceAll('S', 'k'))}`;
    const parsed = parseCalculus(`${FRAME}\n${rule}`);
    if (parsed._tag === 'Left') throw new Error(rule);
    const calculus = parsed.right;
    let used = 0;
    const shaped = left
      .replace(/\b[XYxy]\b/g, () => names[used++])
      .replaceAll('S1', values[1])
      .replaceAll('S', values[0]);
    const source = inContext ? `\\${names[7]}.${shaped}` : shaped;
    if (source.split('\\').length > 4) continue;
    const start = program(calculus, source);
    const variants = variantsOf(start);
    const keys = (results: readonly Term[]): string[] => results.map((result) => keyOf(result, start));
    const found = keys(reductionSteps(calculus, start).map(({ result }) => result));
    const possible = keys(literalReducts(calculus, variants));
    const spelt = [...variablesOf(calculus.reductions[0].left)].some((name) => !isMetaName(name));
    const needed = keys(literalReducts(calculus, variants.filter(satisfiesDvc)));
    const place = `${rule} on ${printTerm(start)}`;
    expect([place, found.filter((key) => !possible.includes(key))]).toEqual([place, []]);
    expect([place, needed.filter((key) => !found.includes(key))]).toEqual([place, []]);
    seen.steps += Number(found.length > 0);
    seen.renamed += Number(spelt && found.length > 0 && literalReducts(calculus, [start]).length === 0);
    seen.several += Number(found.length > 1);
  }
  expect(seen.steps).toBeGreaterThan(120);
  expect(seen.renamed).toBeGreaterThan(15);
  expect(seen.several).toBeGreaterThan(25);
});

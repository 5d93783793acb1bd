/**
 * Wrong laws that a side condition of the kernel keeps from being proved. Each file in traps/ says which. A line
 * `-- witness LAW: p ==> q` gives two programs that the law relates and that the plain evaluator tells apart.
 */
import { findInstance, isProgram, outcomesOf, shouldConverges } from '@lrsx/evaluate';
import { parseCalculus, parseProgram, unwrap, type Calculus, type Term } from '@lrsx/syntax';
import { createProver } from '@lrsx/tactics';
import { isLeft } from 'fp-ts/lib/Either.js';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const TRAPS = join(__dirname, 'traps');

function differ(calculus: Calculus, programs: readonly Term[], should: boolean): boolean {
  if (should)
    return (
      programs
        .map((each) => shouldConverges(calculus, each))
        .sort()
        .join() === 'false,true'
    );
  const [a, b] = programs.map((each) => outcomesOf(calculus, each, { fuel: 200 }));
  const lacks = (x: typeof a, y: typeof a): boolean => x.complete && y.reached.some((o) => !x.reached.includes(o));
  return lacks(a, b) || lacks(b, a);
}

/** The laws that are proved, in the order of the file, so that a wrong one can use those before it. */
function proved(calculus: Calculus, should: boolean): string[] {
  const prover = createProver(calculus);
  if (isLeft(prover)) return [];
  return calculus.goals.filter((law) => prover.right.prove(law, { should, effort: 0.1 }).proved);
}

test.each(readdirSync(TRAPS))('%s', (file) => {
  const text = readFileSync(join(TRAPS, file), 'utf8');
  const calculus = unwrap(parseCalculus(text));
  const witnesses = [...text.matchAll(/^-- (should-)?witness (\S+): (.*) ==> (.*)$/gm)];
  expect(witnesses.length).toBeGreaterThan(0);
  const correct = proved(calculus, false);
  for (const [, should, law, ...sides] of witnesses) {
    const [before, after] = sides.map((side) => unwrap(parseProgram(side, calculus)));
    const rules = calculus.transformations.filter(({ name }) => name === law);
    expect({
      law,
      programs: isProgram(calculus, before) && isProgram(calculus, after),
      related: findInstance(calculus, rules, before, after) !== undefined,
      differ: differ(calculus, [before, after], !!should),
      proved: (should ? proved(calculus, true) : correct).includes(law),
    }).toEqual({ law, programs: true, related: true, differ: true, proved: false });
  }
  // A trap that needs a correct law is sprung only if that law is proved.
  for (const [, law] of text.matchAll(/^-- expect (\S+): correct/gm)) expect(correct).toContain(law);
});

/** For each condition on a step at a distance: a false law whose only overlaps without a join would be a family. */
import { evaluate, findInstance } from '@lrsx/evaluate';
import { eachCriticalOverlap, familiesOf, withPlainConstraints } from '@lrsx/overlaps/internal';
import { parseCalculus, parseProgram, unwrap } from '@lrsx/syntax';
import { backwards, readTheory, readTransformation } from '../src/internal/index.js';

interface Trap {
  readonly reduction: string;
  readonly answer: string;
  /** The left side of the law and its constraints. The right side has `ok` for `no`, and so has the witness. */
  readonly law: readonly [string, string?];
  /** The same law without what breaks the condition. */
  readonly harmless: readonly [string, string?];
  readonly witness: string;
}

const TRAPS: Record<string, Trap> = {
  'the body occurs twice': {
    reduction: 'letrec E in later S ==> letrec E in S where E /= {}',
    answer: 'letrec Y=f (later go) go; X=ok in go',
    law: ['letrec Y=f S go; X=B[no]; E in S'],
    harmless: ['letrec Y=f S1 go; X=B[no]; E in S'],
    witness: 'letrec y=f (later go) go; x=no in later go',
  },
  'the variable of the binding with the hole is used': {
    reduction: String.raw`letrec E; Z=later S1 in S2 ==> letrec E; Z=go; X=S1 in S2 where X # letrec E; Z=S1 in S2, X /= Z`,
    answer: 'letrec Y=var Z; Z=go; X=ok in go',
    law: ['letrec Y=var X; X=B[no]; E in S'],
    harmless: ['letrec Y=var Z; X=B[no]; E in S'],
    witness: 'letrec y=var z; z=later no in go',
  },
  'the step must not mention that variable': {
    reduction: 'letrec E; Z=later S1; X=go in S2 ==> letrec E; Z=go; X=S1 in S2',
    answer: 'letrec Y=key; Z=go; X=f (var X) ok in go',
    law: ['letrec Y=key; X=B[f S1 no]; E in S', 'X # S1'],
    harmless: ['letrec Y=key; X=B[f S1 no]; E in S'],
    witness: 'letrec y=key; z=later (f (var x) no); x=go in go',
  },
  'the step must not mention the environment': {
    reduction: String.raw`letrec E in \X.S ==> letrec E; X=go in S where E /= {}, X # E`,
    answer: 'letrec Y=key; X=go in f (var X) ok',
    law: ['letrec Y=key; E in B[f S no]', '(S,letrec E in [.])'],
    harmless: ['letrec Y=key; E in B[f S no]'],
    witness: String.raw`letrec y=key in \x.f (var x) no`,
  },
  'only the environment must not mention a binding': {
    reduction: 'letrec E in save S1 S2 ==> letrec E; X=S1 in S2 where E /= {}, X # E, X # S1, X # S2',
    answer: 'letrec Y=key; X=var Y in ok',
    law: ['letrec Y=key; E in B[no]', 'Y # E'],
    harmless: ['letrec Y=key; E in B[no]', 'Y # E, Y # B'],
    witness: 'letrec y=key in save (var y) no',
  },
};

const mended = (text: string) => text.replace(/\bno\b/, 'ok');

function read({ reduction, answer }: Trap, [side, constraints]: Trap['law']) {
  const where = constraints ? ` where ${constraints}` : '';
  const calculus = unwrap(
    parseCalculus(String.raw`
define H ::= [.]
define B ::= [.] | later B | \X.B | save S B
{SR,step} ${reduction}
ANSWER ${answer}
{law} H[${side}] ==> H[${mended(side)}]${where}`),
  );
  const theory = unwrap(readTheory(calculus));
  const [law] = withPlainConstraints(calculus).transformations;
  const [step] = unwrap(readTransformation(theory, { name: 'law', rules: [law] }));
  return { calculus, theory, step: backwards(step) };
}

/** How many overlaps of the reversed law with the reduction are in no family. */
function remaining(trap: Trap, law: Trap['law']): number {
  const { theory, step } = read(trap, law);
  const [against] = theory.reductions;
  const closed = familiesOf(theory, step, against).map(({ slot }) => slot);
  let count = 0;
  expect(eachCriticalOverlap(theory, step.rule, against.rule, closed, () => void count++)).toBe('complete');
  return count;
}

describe.each(Object.entries(TRAPS))('if %s', (_, trap) => {
  test('the law is false', () => {
    const { calculus } = read(trap, trap.law);
    const [before, after] = [trap.witness, mended(trap.witness)].map((text) => unwrap(parseProgram(text, calculus)));
    expect(findInstance(calculus, calculus.transformations, before, after)).toBeDefined();
    expect([before, after].map((program) => evaluate(calculus, program).outcome)).toEqual(['diverges', 'converges']);
  });

  test('an overlap is left to be joined, and none is without that fault', () => {
    expect(remaining(trap, trap.law)).toBeGreaterThan(0);
    expect(remaining(trap, trap.harmless)).toBe(0);
  });
});

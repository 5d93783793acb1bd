import { parseCalculus, unwrap } from '@lrsx/syntax';
import { Stepper } from '../src/index.js';
import { LAMBDA } from './support/documents.js';

const calculus = unwrap(parseCalculus(`${LAMBDA}{SR,left} R[or S1 S2] ==> R[S1]\n{SR,right} R[or S1 S2] ==> R[S2]`));
const start = (program: string): Stepper => unwrap(Stepper.of(calculus, program));
const labels = ({ rows }: Stepper): string[] => rows.slice(1).map(({ label }) => label);
const OMEGA = 'app (\\x.app (var x) (var x)) (\\x.app (var x) (var x))';

test('steps to an answer, no further, and back to the start', () => {
  const stepper = start('if (app (\\x.var x) true) false true');
  expect(stepper.position.kind).toBe('open');
  for (let i = 0; i < 3; i++) stepper.step();
  expect([labels(stepper), stepper.rows[2].program, stepper.position.kind]).toEqual([
    ['SR,beta', 'SR,if,1'],
    'false',
    'answer',
  ]);
  for (let i = 0; i < 3; i++) stepper.back();
  expect(stepper.rows).toHaveLength(1);
});

test('the user chooses a branch, and a run finds the one that converges', () => {
  const stepper = start('or (app true true) false');
  expect(stepper.position.choices.map(({ label }) => label)).toEqual(['SR,left', 'SR,right']);
  stepper.step(0);
  expect(stepper.position.kind).toBe('stuck');
  stepper.back();
  stepper.run();
  expect([labels(stepper), stepper.position.kind]).toEqual([['SR,right'], 'answer']);
});

test('a run ends at a cycle, and stops on a program that grows', () => {
  const [loop, growing] = [
    start(OMEGA),
    start(OMEGA.replaceAll('app (var x) (var x)', 'app true (app (var x) (var x))')),
  ];
  loop.run();
  expect([labels(loop), loop.position.kind]).toEqual([['SR,beta'], 'cycle']);
  growing.run();
  expect([growing.position.kind, growing.rows.length > 1]).toEqual(['open', true]);
});

test('a program that doubles at each step is followed only up to a limit', () => {
  const stepper = unwrap(Stepper.of(unwrap(parseCalculus('{SR,double} f S ==> f (g S S)\nANSWER a')), 'f a'));
  for (let i = 0; i < 20; i++) stepper.step();
  expect([stepper.position.kind, stepper.rows.length]).toEqual(['limit', 12]);
});

test('names an outcome, and says when an expression is no program', () => {
  const closed = unwrap(parseCalculus('declare closed\n{SR,a} a ==> b\nANSWER b ==> done\nANSWER \\X.var Y'));
  expect(unwrap(Stepper.of(closed, 'b')).position.text).toBe('This is an answer, with the outcome done.');
  expect(unwrap(Stepper.of(closed, 'var x')).noProgram).toContain('x is free');
});

test('refuses a text with a meta-variable', () => {
  expect(Stepper.of(calculus, 'app S true')).toMatchObject({ left: [{ code: 'not-ground' }] });
});

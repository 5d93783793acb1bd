import { parseDiagrams } from '@lrsx/syntax';
import { encodeDiagrams, rewriteSystemOf, toXtc, unwrap } from '../src/index.js';

const text = '<-SR,a- . -T-> ~~> -SR,b-> . -T-> . <-SR,b,+-';
const diagrams = unwrap(parseDiagrams(text, 'test'));

test('text and data give the system of the encoder', () => {
  const expected = toXtc(encodeDiagrams(diagrams, { answersReduce: true }));
  for (const input of [text, diagrams]) expect(unwrap(rewriteSystemOf(input, { format: 'xtc' }))).toBe(expected);
});

test('a join may use what has no diagram only on request', () => {
  const open = '<-SR,a- . -T-> ~~> -H->';
  expect(rewriteSystemOf(open).left).toMatchObject([{ code: 'missing-diagrams' }]);
  expect(unwrap(rewriteSystemOf(open, { partial: true }))).toContain('(RULES');
});

test.each([
  ['malformed-diagram', [{ overlap: [], join: [] }]],
  ['format', text, { format: 'ari' }],
  ['bad-option', text, { format: 'toString' }],
])('fails with %s', (code, ...args) => expect(rewriteSystemOf(...args).left).toMatchObject([{ code }]));

/** Terms from code, and the shipped calculi. */
import {
  apply,
  bind,
  context,
  InputError,
  lambda,
  letrec,
  meta,
  parseCalculus,
  printTerm,
  shippedCalculi,
  signatureOf,
  term,
  termIn,
  unwrap,
  variable,
} from '../src/index.js';
import { codes, example } from './reading.js';

test('the constructors make what the template reads', () =>
  expect(unwrap(term`letrec x=\y.var y; E in A1[let (get x) z.S]`)).toEqual(
    letrec(
      { x: lambda('y', variable('y')) },
      context('A1', apply('let', apply('get', 'x'), bind('z', meta('S')))),
      'E',
    ),
  ));

test('a splice is a term, a name or an integer, and never syntax', () => {
  expect(printTerm(unwrap(term`\\${'u'}.f (var ${'u'}) ${3} ${term`g Spliced_0`} Spliced_3`))).toBe(
    '\\u.f (var u) 3 (g Spliced_0) Spliced_3',
  );
  expect(codes(term`f ${'a) (b'}`)).toEqual(['bad-name']);
  expect(codes(term`f ${term`g (`}`)).toEqual(['syntax']);
  expect(codes(term`f ${apply('f')}`)).toEqual(['arity']);
  expect(codes(term`f S where x # S`)).toEqual(['stray-constraint']);
});

test('a calculus gives names their classes', () =>
  expect(unwrap(termIn('define V ::= a')`V1`)).toEqual(meta('V1', 'V')));

test('the signature is inferred from all terms', () =>
  expect(unwrap(signatureOf('set X S', apply('set', 'x', apply('mu', bind('y', meta('S'))))))).toEqual({
    symbols: [
      { name: 'mu', args: [1] },
      { name: 'set', args: ['variable', 0] },
    ],
    letrec: false,
  }));

test('unwrap throws the diagnostics', () => {
  expect(() => unwrap(term`f (`)).toThrow(InputError);
  expect(() => unwrap(term`f (`)).toThrow(/^<term>:1:\d+: /);
});

test('every shipped calculus can be imported without files', () => {
  expect(shippedCalculi().lneed).toBe(example('lneed'));
  for (const name of Object.keys(shippedCalculi()))
    expect(unwrap(parseCalculus(`import "${name}"`)).answers).not.toEqual([]);
  expect(codes(parseCalculus('import "constructor"'))).toEqual(['import-failed']);
});

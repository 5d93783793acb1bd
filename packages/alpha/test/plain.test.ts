/** α-equivalence, free variables, renaming and substitution on plain terms. */
import * as ground from '@lrsx/evaluate';
import { apply, printConstraints, printTerm, substitute as literally, substitutionTerm, unwrap } from '@lrsx/syntax';
import fc from 'fast-check';
import { Abstraction, calculus, instanceOf, program, shown } from '../../unify/test/support/patterns.js';
import { expectAtLeast, forAll, law } from '../../unify/test/support/properties.js';
import { alphaEquivalent, freeVariables, renameApart, renameVariables, substitute } from '../src/index.js';

const text = (result) => printTerm(unwrap(result));

test('equivalent meta-expressions have equivalent instances', () => {
  const tally = forAll(fc.constant(0), 600, (_, choices, count) => {
    const abstraction = new Abstraction(choices, { expressions: choices.chance(0.5) });
    const left = abstraction.of(program(choices, 3));
    const names = choices.chance(0.5) ? ['x', 'y', 'u'] : ['X91', 'X92', 'u'];
    const renamed = new Map(
      names.map((_, i) => [choices.pick(['x', 'y', 'X1', 'X2', 'X3']), { sort: 'variable', name: names[i] }]),
    );
    const right = literally(left, renamed);
    const both = apply('both', left, right);
    const where = { ...abstraction.conditions([both], false), nonEmptyEnvironments: [] };
    const equivalent = alphaEquivalent(left, right, { calculus, where });
    if (!equivalent.right) return count('different');
    for (let i = 0; i < 3; i++) {
      const ρ = instanceOf(calculus, { term: both, constraints: where }, choices);
      const [a, b] = ρ ? [left, right].map((side) => literally(side, ρ)) : [];
      law(!ρ || ground.alphaEquivalent(a, b), () => `${shown(left, right, a, b)} where ${printConstraints(where)}`);
      count('equivalent with other names', ρ !== undefined && printTerm(left) !== printTerm(right));
    }
  });
  expectAtLeast(tally, { different: 50, 'equivalent with other names': 25 });
});

test('substituting and renaming commute with taking instances', () => {
  const tally = forAll(fc.constant(0), 500, (_, choices, count) => {
    const abstraction = new Abstraction(choices, { expressions: choices.chance(0.7) });
    const [body, value] = [3, 1].map((depth) => abstraction.of(program(choices, depth)));
    const written = substitutionTerm({ body, entries: [{ variable: 'x', term: value }] });
    const where = abstraction.conditions([body, value]);
    const result = unwrap(substitute(body, { x: value }, { calculus, where }));
    const ρ = instanceOf(calculus, { term: written, constraints: where }, choices);
    if (!ρ) return;
    const same = (a, b) => ground.alphaEquivalent(ground.instantiate(a, ρ), ground.instantiate(b, ρ));
    law(same(result, written), () => `${shown(written, result)} where ${printConstraints(where)}`);
    law(same(unwrap(renameApart(body, { calculus, avoid: ['x'] })), body), () => shown(body));
    count(printTerm(result).includes(':=') ? 'waits' : 'carried out');
  });
  expectAtLeast(tally, { waits: 100, 'carried out': 100 });
});

test.each([
  ['\\x.\\x.var x', '\\y.\\z.var z', '', true],
  ['\\x.\\x.var x', '\\y.\\z.var y', '', false],
  ['var x', 'var y', '', false],
  ['letrec x=a; y=f (var x) in var y', 'letrec u=f (var w); w=a in var u', '', true],
  ['letrec x=S; y=f (var x) in var y', 'letrec u=f (var w); w=S in var u', 'x # S, y # S, u # S, w # S', true],
  ['\\X.var X', '\\Y.var Y', '', true],
  ['\\X.\\Y.var X', '\\x.\\y.var x', '', false],
  ['\\X.\\Y.var X', '\\x.\\y.var x', 'X /= Y', true],
  ['\\x.S', '\\y.S', '', false],
  ['\\x.S', '\\y.S', 'x # S, y # S', true],
  ['\\x.S', '\\y.S[x:=var y]', 'y # S', true],
  ['\\x.S', '\\y.S[x:=var y]', '', false],
  ['(f (var x) S)[x:=a]', 'f a S[x:=a]', '', true],
])('%s and %s where %s', (left, right, where, expected) =>
  expect(unwrap(alphaEquivalent(left, right, { where }))).toBe(expected),
);

test('free variables', () =>
  expect(unwrap(freeVariables('f (var z) (\\x.f (var x) (letrec y=var y in var w))'))).toEqual(['z', 'w']));

test('substitution avoids capture, and is simultaneous', () => {
  expect(text(substitute('\\y.f (var x) (var y)', { x: 'var y' }))).toBe('\\y1.f (var y) (var y1)');
  expect(text(renameVariables('f (var x) (get y) (var y)', { x: 'y', y: 'x' }))).toBe('f (var y) (get x) (var x)');
  expect(text(substitute('f (var x) S1 S2', { x: 'a' }, { where: 'x # S1' }))).toBe('f a S1 S2[x:=a]');
  expect(text(renameApart('\\x.\\x.var x'))).toBe('\\x.\\x1.var x1');
});

test.each([
  ['no-room', () => substitute('f (var x) (get x)', { x: 'a' })],
  ['bad-name', () => substitute('a', { 'x y': 'a' })],
  ['bad-option', () => substitute('a', new Map())],
  ['syntax', () => alphaEquivalent('f (', 'a')],
])('fails with %s', (code, call) => expect(call().left).toMatchObject([{ code }]));

import { formatDiagnostic, parseCalculus } from '../src/index.js';
import { inMemory, read, refused, VALUES } from './reading.js';

/** Each text, after `VALUES`, gives exactly one error, with this code. The snapshot holds the message. */
const ERRORS: readonly (readonly [string, string])[] = [
  ['empty-class', 'define W ::= app W V | app V W'],
  ['term-class-as-context', '{t} V[true] ==> true'],
  ['term-class-as-context', 'declare sufficient V'],
  ['term-class-as-context', 'define K ::= [.] | N[K]'],
  ['context-class-as-term', '{t} S ==> S where S is R'],
  ['context-class-as-term', 'declare programs R'],
  ['unknown-class', 'declare programs P'],
  ['unknown-class', '{t} S ==> S where S is not W'],
  ['two-classes', '{t} S ==> S^V'],
  ['no-hole', 'define K ::= true | app R S'],
  ['misplaced-substitution', '{t} S[X:=V] ==> S'],
  ['misplaced-substitution', 'ANSWER S[X:=V]'],
  ['misplaced-substitution', 'ANSWER \\X.S ==> S[X:=true]'],
  ['misplaced-substitution', 'define W ::= S[X:=V]'],
  ['misplaced-substitution', 'S =?= S1[X:=V]'],
  ['misplaced-substitution', '{t} \\X.S ==> S where S[X:=true] is V'],
  ['repeated-substitution', '{t} \\X.S ==> S[X:=true, X:=0]'],
  ['unfilled-context', '{t} \\X.S ==> R[X:=S]'],
  ['syntax', '{t} \\X.S ==> S[X=true]'],
  ['syntax', '{t} \\X.S ==> S[X:=true, 0]'],
  ['syntax', '{t} \\X.S ==> true[X:=S]'],
  ['grammar-condition', 'define W ::= app S S1 where S is V'],
  ['grammar-condition', 'define W ::= \\X.S where X # S'],
  ['grammar-condition', 'define W ::= N where N > 0 | true'],
  ['misplaced-dots', '{t} letrec X=V... in S ==> S'],
  ['misplaced-dots', 'define K ::= [.] | letrec X=K... in S'],
  ['syntax', 'define W ::= letrec X=V; ... in S'],
  ['needs-spaces', '{t} add N1 N2 ==> N3 where N3 = N2-N1'],
  ['needs-spaces', '{t} add N1 N2 ==> N1 where N1-1 < N2'],
  ['needs-spaces', '{t} add N1 N2 ==> N1 where N1<-1'],
  ['unknown-operator', '{t} add N1 N2 ==> N3 where N3 = N1 / N2'],
  ['unknown-operator', '{t} add N1 N2 ==> N3 where N3 = N1 % 2'],
  ['syntax', '{t} add N1 N2 ==> N1 where N1 == N2'],
  ['syntax', '{t} add N1 N2 ==> N1 where 0 < N1 < N2'],
  ['syntax', '{t} add N1 N2 ==> N1 where 0 < N1 and N1 < N2'],
  ['unknown-integer', '{t} add N1 N2 ==> N3'],
  ['unknown-integer', '{t} add N1 N2 ==> N3 where N3 > N1'],
  ['unknown-integer', '{t} add N1 N2 ==> N3 where N1 = N2 + N3'],
  ['unknown-integer', '{t} add N1 N2 ==> N3 where N3 = N3 + 1'],
  ['unknown-integer', 'ANSWER true ==> N'],
  ['stray-constraint', '{t} add N1 N2 ==> N1 where N4 < N1'],
  ['stray-constraint', '{t} \\X.S ==> S where Y # S'],
  ['comparison-sort', '{t} add S N ==> S where S < N'],
  ['comparison-sort', '{t} add S1 S2 ==> S1 where S1 /= S2'],
  ['comparison-sort', '{t} \\X.\\Y.S ==> S where X = Y'],
  ['two-sorts', '{t} add S V ==> S where S ∉ V'],
  ['arity', '{t} 1 S ==> S'],
  ['limit-integer', `{t} 1${'0'.repeat(100)} ==> 0`],
  ['limit-integer', `{t} N ==> N where N < -${'9'.repeat(300)}`],
  ['duplicate-class', 'define N ::= true'],
  ['duplicate-declaration', 'declare integers I'],
  ['outcome-variable', 'ANSWER V ==> V'],
  ['outcome-variable', 'ANSWER add N S ==> result S'],
  ['outcome-variable', 'ANSWER var X ==> var X'],
  ['outcome-variable', 'ANSWER true ==> \\x.true'],
  ['outcome-variable', 'ANSWER R[true] ==> R[true]'],
  ['stray-outcome', 'define B ::= true\nANSWER true ==> B'],
  ['syntax', 'ANSWER N where N > 0 ==> N'],
  ['syntax', '{t} S ==> \x1b[0mS'],
  ['occurrences', 'R[R[S]] =?= S'],
  ['notation', '{t} let x = a in b ==> b'],
  ['notation', '{t} R[let X = add 1 2 in S] ==> S'],
  ['notation', '{t} let rec X = S in S ==> S'],
  ['notation', '{t} add(a, b) ==> a'],
  ['notation', '{t} add(add 1 S, 0) ==> true'],
  ['notation', '{t} true() ==> true'],
  ['notation', '{t} (S1, S2) ==> S1'],
  ['notation', '{t} 0 + S ==> S'],
  ['notation', '{t} add N1 N2 ==> R[N1 * N2]'],
  ['notation', '{t} S && true ==> S'],
  ['notation', '{t} (λX.S1) S2 ==> S1[X:=S2]'],
  ['notation', '{t} \\X.S (var X) ==> S'],
  ['notation', '{t} app (\\X.S) V ==> [V/X]S'],
  ['notation', 'define K ::= [] | app K S'],
  ['notation', 'define K ::= [_] | app K S'],
  ['notation', 'define K ::= [.] | app [_] S'],
  ['notation', 'define K ::= [.] | neg (app S [])'],
  ['notation', '{t} R[S] ==> S where R /= []'],
  ['notation', '{t} \\X.S ==> S where X notin S'],
  ['notation', '{t} \\X.S ==> S where X not in FV(S)'],
  ['notation', '{t} \\X.S ==> S where S ∈ V'],
  ['notation', '{t} \\X.\\Y.S ==> S where X, Y # S'],
  ['applied-meta-variable', '{t} \\X.S ==> S where X ∉ FV(S)'],
  ['notation', '{λ-lift} S ==> S'],
  ['notation', '{SR,under-λ,2} S ==> S'],
  ['notation', '{dead code} S ==> S'],
  ['notation', '{12} S ==> S'],
];

test.each(ERRORS)('%s: %j', (code, text) => {
  const errors = refused(parseCalculus(VALUES + text, { file: 'f.inp' }));
  expect(errors.map((error) => error.code)).toEqual([code]);
  expect(errors[0].place?.line).toBeGreaterThan(VALUES.split('\n').length - 1);
  expect(formatDiagnostic(errors[0])).toMatchSnapshot();
});

test.each([
  ['substitution-into-variable', `${VALUES}{t} get X ==> var X`],
  ['substitution-into-variable', 'define W ::= loc X | a\n{t} \\X.loc X ==> a\n{u} \\X.W ==> W[X:=a]'],
  ['no-integers', 'ANSWER f -1'],
  ['no-integers', '{t} f N1 N2 ==> N1 where N1 < N2'],
  ['arity', 'define R ::= [.] | app S R\nANSWER app [] S'],
])('%s: %j', (code, text) => {
  const errors = refused(parseCalculus(text, { file: 'f.inp' }));
  expect(errors.map((error) => error.code)).toEqual([code]);
  expect(formatDiagnostic(errors[0])).toMatchSnapshot();
});

test('[_] after a meta-variable is reported as a hole', () => {
  const first = (text: string): string => formatDiagnostic(refused(parseCalculus(VALUES + text))[0]);
  expect(first('define K ::= [.] | add V [_]')).toContain('the hole is [.]');
  expect(first('define K ::= [.] | neg V[_]')).toContain('write [.]');
});

test('a term class cannot take the name of an implicit class that an imported file uses', () => {
  const resolve = inMemory({ base: '{t} T[a] ==> T[b]' });
  const errors = refused(parseCalculus('import "base"\ndefine T ::= a | b', { resolve }));
  expect(errors.map(({ code, place }) => [code, place?.file])).toEqual([['term-class-as-context', 'base']]);
});

test.each([
  ['a class with no binder', `${VALUES}define L ::= nil | cons N L\nANSWER L ==> list L`],
  ['a constraint', `${VALUES}ANSWER add S N ==> S where S is N`],
  ['an equation', `${VALUES}ANSWER add N1 N2 ==> N3 where N3 = N1 + N2`],
  ['a language with no binder', 'ANSWER box S ==> out S'],
  ['the grammar of programs', `${VALUES}declare programs P\ndefine P ::= run N V\nANSWER run S V ==> S`],
  ['a class that lacks the symbol', 'define W ::= var X | a\n{t} \\X.get X ==> a\n{u} \\X.W ==> W[X:=get X]'],
])('%s shows that an outcome or a substitution is harmless', (_, text) => {
  expect(read(text).warnings.filter(({ code }) => code !== 'no-answer')).toEqual([]);
});

test.each([
  'declare programs P\ndefine P ::= run N V | run V N\nANSWER run S S1 ==> S',
  'declare programs P\ndefine P ::= run N V | S\nANSWER run S S1 ==> S',
  'declare programs P\ndefine P ::= add N V\nANSWER R[add S S1] ==> S',
  'ANSWER S ==> S where S is not N',
])('an outcome is refused where the grammar leaves room for a binder: %j', (text) => {
  expect(refused(parseCalculus(VALUES + text)).map(({ code }) => code)).toEqual(['outcome-variable']);
});

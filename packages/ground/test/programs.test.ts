import { answerChanges, findEscape, homelessLaws, mayConfuseAnswers } from '../src/index.js';
import { calculusOf, example, testCalculus, textOf } from './support/read.js';

const SHIPPED = ['closed', 'output', 'references', 'sorted'];

describe('a step out of the programs', () => {
  const sorted = textOf('examples/sorted.inp');
  const closed = textOf('examples/closed.inp');
  const references = textOf('examples/references.inp');

  test.each([
    ['a result of the wrong sort', sorted, '{SR,bad} R[not true] ==> R[0]', 'not true to 0'],
    ['a wrong sort inside a context', sorted, '{SR,bad} R[add N 7] ==> R[true]', 'members of B'],
    ['a variable that loses its binder', closed, '{SR,bad} R[app (\\X.S) V] ==> R[S]', 'x is free'],
    ['a new free variable', closed, '{SR,bad} R[true] ==> R[var X]', 'is free'],
    ['a cell that is no value', references, '{SR,bad} letrec E in R[ref S] ==> letrec X=S; E in R[0]', 'members of P'],
    ['a cell that is dropped', references, '{SR,bad} letrec X=V; Y=V1; E in S ==> letrec Y=V1; E in S', 'is free'],
  ])('%s', (_, base, rule, words) => {
    const error = findEscape(calculusOf(`${rule}\n${base}`));
    expect(error).toMatchObject({ severity: 'error', code: 'leaves-programs', place: { line: 1 } });
    expect(error?.message).toMatch(/^the rule \{SR,bad\} reduces the program /);
    expect(error?.message).toContain(words);
  });

  test('a substitution that puts a term where only a variable may stand', () => {
    const calculus = calculusOf(`declare programs M
      define A ::= var X | ok
      define M ::= A | call A | let M X.M
      {SR,let} let S1 X.S2 ==> S2[X:=S1]
      ANSWER ok`);
    expect(findEscape(calculus)?.message).toContain('to call (');
  });

  test.each(SHIPPED)('%s has none', (name) => expect(findEscape(example(name), { effort: 0.1 })).toBeUndefined());
});

describe('a law that no program can contain', () => {
  const causes = (law: string): string[] =>
    homelessLaws(calculusOf(`${textOf('examples/sorted.inp')}\n{t} ${law}`)).map(({ message }) => message);

  test.each([
    ['add true S ==> S', 'its left side is a part of no member of B'],
    ['not S ==> not 0', 'its right side is a part of no member of B'],
    ['true ==> 1', 'no place in a member of B takes both its sides'],
  ])('%s', (law, cause) => {
    expect(causes(law)).toEqual([`no program can contain the law {t}, so it says nothing: ${cause}`]);
  });

  test.each(SHIPPED)('%s has none', (name) => expect(homelessLaws(example(name))).toEqual([]));
  test.each(['script', 'while', 'cells'])('%s has none', (name) =>
    expect(homelessLaws(testCalculus(name))).toEqual([]),
  );
});

describe('a law that changes the answer', () => {
  function change(text: string): string | undefined {
    const calculus = calculusOf(text);
    return mayConfuseAnswers(calculus) ? answerChanges(calculus)(calculus.transformations) : undefined;
  }
  const values = 'define V ::= \\X.S | var X | true | false\n{SR,beta} app (\\X.S) V ==> S[X:=V]\nANSWER V\n';
  const output = textOf('examples/output.inp')
    .replace(' ==> result L N', '')
    .replace(/^\{[a-z].*$/gm, '');

  test.each([
    [`${values}{t} true ==> false`, 'ANSWER true ==> true  and  ANSWER false ==> false'],
    [`${output}{t} add M 1 ==> M`, 'ANSWER run L N ==> run L N'],
    [`${output}{t} mul M 0 ==> 0`, 'ANSWER run L N ==> run L N'],
  ])('gets the lines that add outcomes (%#)', (text, lines) => {
    expect(change(text)).toContain(`add: ${lines}`);
    expect(calculusOf(`${text}\n${lines.replace('  and  ', '\n')}`).answers.at(-1)?.outcome).toBeDefined();
  });

  test('a law that keeps the answer gets none', () => {
    expect(change(`${values}{t} app (\\X.S) V ==> S[X:=V]`)).toBeUndefined();
    expect(change(`${output}{t} mul M 1 ==> M`)).toBeUndefined();
  });

  test.each(['by-name', 'by-value', 'numbers', 'output', 'lneed', 'lr'])('the answers of %s need no search', (name) =>
    expect(mayConfuseAnswers(example(name))).toBe(false),
  );
});

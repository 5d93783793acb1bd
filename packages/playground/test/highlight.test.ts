import { highlight } from '../src/highlight.js';

const tagged = (line: string, depth = 0): string[] =>
  highlight(line, depth).spans.map(({ start, end, tag }) => `${line.slice(start, end)}:${tag}`);

test.each([
  ['{SR,beta} S{V/X} ==> a', '{SR,beta}:labelName S:typeName V:typeName /:operator X:typeName ==>:operator'],
  ['S[X:=-1]', 'S:typeName X:typeName :=:operator -1:number'],
  [
    'where X ∉ S, S is not V',
    'where:keyword X:typeName ∉:operator S:typeName S:typeName is:keyword not:keyword V:typeName',
  ],
  ['not (is S) union', 'S:typeName'],
  ['N <= 2 * 3', 'N:typeName <=:operator 2:number *:operator 3:number'],
  ['declare integers N --x', 'declare:keyword integers:keyword N:typeName --x:comment'],
  ['import "lr"', 'import:keyword "lr":string'],
  ['letrec X=V... in [.]', 'letrec:keyword X:typeName =:operator V:typeName ...:operator in:keyword [.]:operator'],
])('%s', (line, tags) => expect(tagged(line).join(' ')).toBe(tags));

test('block comments nest and span lines', () => {
  expect(highlight('S {- a {- b', 0).depth).toBe(2);
  expect([tagged('S -} S', 2), highlight('S -} S', 2).depth]).toEqual([['S -} S:comment'], 1]);
  expect([tagged('S -} S', 1), highlight('S -} S', 1).depth]).toEqual([['S -}:comment', 'S:typeName'], 0]);
});

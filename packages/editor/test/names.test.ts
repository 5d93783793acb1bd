import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { documentWith, LAMBDA, slice, withCursor } from './support/documents.js';

const FILES = { lambda: LAMBDA, more: 'import "lambda"\ndefine V ::= ... | unit\n' };

describe('completion', () => {
  function offered(text: string): string[] {
    const [document, offset] = withCursor(text, FILES);
    return document.completions(offset).items.map(({ label }) => label);
  }

  test('offers the symbols and classes of imports inside a rule that is not finished', () => {
    const text = 'import "more"\n{law} R[app (\\Y.S7) (i‸';
    expect(offered(text)).toEqual(expect.arrayContaining(['if', 'let', 'unit', 'var', 'V', 'R', 'Y', 'S7', 'where']));
    expect(offered(text)).not.toContain('define');
    const [document, offset] = withCursor(text, FILES);
    const { items, ...range } = document.completions(offset);
    expect(slice(text, range)).toBe('i');
    expect(items).toContainEqual({ label: 'let', kind: 'symbol', detail: 'let S1 X.S2' });
    expect(items).toContainEqual({ label: 'R', kind: 'class', detail: 'class of contexts' });
    expect(items).toContainEqual({ label: 'V', kind: 'class', detail: 'class of terms' });
  });

  test('does not offer the word that is being typed', () => {
    expect(offered(`${LAMBDA}{law} true ==> fal‸`).filter((label) => label.startsWith('fal'))).toEqual(['false']);
  });

  test.each([
    ['declare programs ‸', ['V', 'R']],
    ['{law} S ==> S where S is not ‸', ['V', 'R']],
    ['{law} D^‸', ['V', 'R']],
    ['declare cost ‸', ['SR,beta', 'SR,let', 'SR,if']],
    ['declare cost SR,b‸', ['beta', 'let', 'if']],
    ['{la‸', []],
    ['-- a‸', []],
    ['{- a\nb‸', []],
  ])('after %j', (line, labels) => expect(offered(LAMBDA + line)).toEqual(labels));

  test.each([
    ['declare ‸', 'closed'],
    ['def‸', 'define'],
    ['declare closed\ndef‸', 'define'],
    ['declare cost SR,beta\ndef‸', 'define'],
    ['import "l‸', 'lr'],
    ['import "missing"\n{law} a‸', 'app'],
  ])('after %j it has %s', (line, label) => expect(offered(LAMBDA + line)).toContain(label));
});

describe('go to definition', () => {
  test.each([
    ['{law} ‸V1 ==> V1', ['lambda:1:V', 'more:2:V']],
    ['{law} R‸[true] ==> true', ['lambda:2:R']],
    ['{law} un‸it ==> true', ['more:2:unit']],
    ['{if} ‸if true S S ==>', ['lambda:2:if']],
    ['declare cost SR,‸if', ['lambda:5:if', 'lambda:6:if']],
    ['{beta} true ==> true\nignore ‸beta', ['main:2:beta']],
    ['{law} if true S1\n S2 ==> ‸S2', ['main:3:S2']],
    ['import "lam‸bda"', ['lambda:1:']],
    ['-- ‸app', []],
  ])('from %j', (line, expected) => {
    const [document, offset] = withCursor(`import "more"\n${line}`, FILES);
    const found = document
      .definitions(offset)
      .map((at) => `${at.file}:${at.text.slice(0, at.from).split('\n').length}:${slice(at.text, at)}`);
    expect(found).toEqual(expected);
  });
});

test('hover shows the grammar of a class and the arguments of a symbol', () => {
  const hover = (line: string) => {
    const [document, offset] = withCursor(`import "more"\n${line}`, FILES);
    return document.hover(offset)?.detail;
  };
  expect(hover('{law} ‸V1 ==> V1')).toBe(`${LAMBDA.split('\n')[0]}\ndefine V ::= ... | unit`);
  expect(hover('{law} ‸let S X.var X ==> S')).toBe('let S1 X.S2');
  expect(hover('{‸let} let S X.var X ==> S')).toBeUndefined();
});

describe('problems', () => {
  const marked = (text: string, files = {}): string[] =>
    documentWith(text, { files })
      .problems()
      .map((problem) => slice(text, problem));

  test.each([
    ['LF', LAMBDA],
    ['CRLF', LAMBDA.replaceAll('\n', '\r\n')],
    ['a line separator and an astral character', `-- a\u2028${LAMBDA}{- 𝜆 -} `],
  ])('mark their token after %s', (_, before) => expect(marked(`${before}{law} Q[true] ==> true`)).toEqual(['Q']));

  test('mark their token after a byte order mark', () =>
    expect(marked('\ufeffimport "nothing"')).toEqual(['"nothing"']));

  test('of an imported file stand at the import that leads to it', () => {
    const files = { ...FILES, outer: 'import "inner"', inner: '\n{a} true ==> )' };
    const text = 'import "lambda"\nimport "outer"\n';
    expect(marked(text, files)).toEqual(['"outer"']);
    const [{ message, origin }] = documentWith(text, { files }).problems();
    expect(message).toMatch(/^inner:2:14: /);
    expect(origin).toMatchObject({ file: 'inner', from: 14 });
  });
});

test('every question has an answer within the text, wherever an example is cut off', () => {
  const folder = join(__dirname, '../../../examples');
  const sources = readdirSync(folder)
    .filter((name) => name.endsWith('.inp'))
    .map((name) => readFileSync(join(folder, name), 'utf8').slice(0, 1500));
  let faulty = 0;
  for (const source of sources)
    for (let end = 0; end < source.length; end += 97) {
      const document = documentWith(source.slice(0, end));
      const ranges = [...document.problems(), document.completions(end), document.hover(end) ?? []].flat();
      expect(ranges.filter(({ from, to }) => !(0 <= from && from <= to && to <= end))).toEqual([]);
      document.definitions(end);
      document.fixes({ from: 0, to: end });
      if (document.status === 'failed') faulty++;
    }
  expect(faulty).toBeGreaterThan(100);
});

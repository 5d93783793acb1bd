import { decodeText, LIMITS, parseCalculus, printTerm } from '../src/index.js';
import { accepted, BASE, codes, EVERYTHING, example, inMemory, meaning, read, refused } from './reading.js';

describe('files as people save them', () => {
  const text = `-- naïve größe\n${EVERYTHING}`;
  const utf16 = (s: string) => Buffer.from(s, 'utf16le');
  const utf32 = (s: string) => Buffer.from(new Uint32Array([...s].map((c) => c.codePointAt(0) ?? 0)).buffer);
  const encodings: Record<string, Uint8Array> = {
    'UTF-8': Buffer.from(text),
    'marked UTF-8': Buffer.from(`\ufeff${text}`),
    'marked UTF-16LE': utf16(`\ufeff${text}`),
    'marked UTF-16BE': utf16(`\ufeff${text}`).swap16(),
    'unmarked UTF-16LE': utf16(text),
    'unmarked UTF-16BE': utf16(text).swap16(),
    'marked UTF-32LE': utf32(`\ufeff${text}`),
    'marked UTF-32BE': utf32(`\ufeff${text}`).swap32(),
    'Latin-1': Buffer.from(text, 'latin1'),
  };

  test.each(Object.keys(encodings))('%s', (name) => {
    expect(decodeText(encodings[name])).toBe(text);
    expect(read(encodings[name])).toEqual(read(text));
  });

  test('UTF-8 and Windows-1252 may be mixed', () => {
    expect(decodeText(Buffer.concat([Buffer.from('λ𝜆→'), Buffer.from([0x93, 0x85, 0xe9, 0x94, 0xc3])]))).toBe(
      'λ𝜆→“…é”Ã',
    );
  });

  test.each(['\r\n', '\r', '\r\r\n', '\u2028'])('the line ending %j keeps places', (ending) => {
    expect(read(text.replaceAll('\n', ending))).toEqual(read(text));
  });

  test.each([
    [' ', '\t'],
    [' ', '\u00a0'],
    [' ', ' \u200b'],
    ['\\', 'λ'],
    ['\\', '𝜆'],
    ['==>', '→'],
    ['==>', '⟹'],
    ['/=', '≠'],
    ['/=', '=\u0338'],
    ['<-', '←'],
    ['=?=', '≐'],
    ['{}', '∅'],
    ['{}', '{ }'],
    ['[.]', '[·]'],
    ['[.1]', '[·₁]'],
    ['S1', 'S₁'],
    ['define', 'deﬁne'],
    ['"out"', '“out”'],
    ['"out"', '„out“'],
    ['"out"', '‘out’'],
    ['cp-in', 'cp‑in'],
    ['-- naïve', '– naïve'],
    ['-- naïve', '\ufeff-- naïve'],
  ])('%j may be written %j', (standard, other) => {
    expect(text).toContain(standard);
    expect(meaning(read(text.replaceAll(standard, other).trimEnd()))).toEqual(meaning(read(text)));
  });

  test('a curly apostrophe is a prime', () => {
    expect(printTerm(read('ANSWER f S’ S′′').answers[0].term)).toBe("f S' S''");
  });
});

describe('imports', () => {
  const parse = (main: string, files: Record<string, string | Uint8Array>) =>
    parseCalculus(main, { file: 'main', resolve: inMemory({ main, ...files }) });

  test('a new law for LR is two lines, and the only goal', () => {
    const calculus = accepted(parse('{law} T[seq nil S] ==> T[S]\nimport "lr"', { lr: Buffer.from(example('lr')) }));
    expect(calculus.goals).toEqual(['law']);
    expect(calculus.transformations.map(({ place }) => place?.file)).toEqual([...Array<string>(43).fill('lr'), 'main']);
  });

  test('a diamond is read once, and the resolver learns who imports', () => {
    const resolve = jest.fn(inMemory({ left: 'import "base"', right: 'import "base"', base: BASE }));
    const calculus = accepted(parseCalculus('import "left" import "right"', { file: 'main', resolve }));
    expect(meaning(calculus)).toEqual(meaning(read(BASE)));
    expect(resolve.mock.calls).toEqual([
      ['left', 'main'],
      ['base', 'left'],
      ['right', 'main'],
      ['base', 'right'],
    ]);
  });

  test('an importer extends grammars and rules, and implicit classes cover both files', () => {
    const { classes, reductions } = accepted(
      parse('import "base"\ndefine A ::= ... | neg A\n{SR,neg} A[neg i] ==> A[i]', {
        base: `${BASE}{t} C[i] ==> C[i]`,
      }),
    );
    expect(reductions.map(({ name }) => name)).toEqual(['i', 'neg']);
    expect(classes.map(({ productions }) => productions.map(({ term }) => printTerm(term)))).toEqual([
      ['[.]', 'app A[.] S', 'neg A[.]'],
      ['[.]', 'app C[.] S_2', 'app S_1 C[.]', 'neg C[.]'],
    ]);
  });

  test('commands and equations stay with their file', () => {
    expect(accepted(parse('import "all"', { all: EVERYTHING }))).toMatchObject({
      commands: [],
      equations: [],
      ignored: ['swap'],
    });
  });

  test('a cycle is shown where it closes', () => {
    expect(refused(parse('import "a"', { a: 'import "b"', b: '\nimport "a"' }))).toMatchObject([
      {
        code: 'import-cycle',
        message: expect.stringContaining('a -> b -> a'),
        place: { file: 'b', line: 2, column: 8 },
      },
    ]);
    expect(codes(parse('import "main"', {}))).toEqual(['import-cycle']);
  });

  test('a missing file gives its reason, and no errors about what it would define', () => {
    expect(refused(parse('import "gone"\n{t} Q[S] ==> S', {})).map(({ message }) => message)).toEqual([
      'cannot import "gone": there is no such file',
    ]);
  });

  test('errors name the file that they are in, and the file that they contradict', () => {
    expect(refused(parse('import "base"\nANSWER app i', { base: `${BASE}$` }))).toMatchObject([
      { place: { file: 'base', line: 4 }, sourceLine: '$' },
      { place: { file: 'main', line: 2 }, message: expect.stringContaining('line 1 of base') },
    ]);
  });

  test('depth and total size are limited', () => {
    const tower = (n: number) =>
      Object.fromEntries(Array.from({ length: n }, (_, i) => [`f${i + 1}`, i + 1 < n ? `import "f${i + 2}"` : BASE]));
    expect(accepted(parse('import "f1"', tower(LIMITS.importDepth))).answers).toHaveLength(1);
    expect(codes(parse('import "f1"', tower(LIMITS.importDepth + 1)))).toEqual(['limit-import-depth']);
    const half = `ANSWER i --${'x'.repeat(LIMITS.size / 2)}`;
    expect(codes(parse('import "a" import "b" import "c"', { a: half, b: half, c: half }))).toEqual(['limit-size']);
  });
});

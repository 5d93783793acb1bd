/** The TextMate grammar, run by the engine of VS Code, against the parser's own tokens. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { shippedCalculi, tokenize, type TokenKind } from '@lrsx/syntax';
import { outlineOf } from '@lrsx/syntax/internal';
import { left } from 'fp-ts/lib/Either.js';
import { createOnigScanner, createOnigString, loadWASM } from 'vscode-oniguruma';
import { INITIAL, Registry, type IGrammar } from 'vscode-textmate';

let grammar: IGrammar;

beforeAll(async () => {
  await loadWASM(new Uint8Array(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm'))));
  const registry = new Registry({
    onigLib: Promise.resolve({ createOnigScanner, createOnigString }),
    loadGrammar: async () => JSON.parse(readFileSync(join(__dirname, '../lrsx.tmLanguage.json'), 'utf8')),
  });
  grammar = (await registry.loadGrammar('source.lrsx'))!;
});

/** For each character, the first two words of its innermost scope. */
function scopesOf(text: string): string[] {
  let stack = INITIAL;
  return text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
    stack = ruleStack;
    return Array.from({ length: line.length + 1 }, (_, i) =>
      tokens
        .findLast(({ startIndex }) => startIndex <= i)!
        .scopes.at(-1)!
        .split('.', 2)
        .join('.'),
    );
  });
}

const SCOPES: Readonly<Record<TokenKind, readonly string[]>> = {
  name: ['source.lrsx'],
  meta: ['variable.parameter'],
  number: ['constant.numeric'],
  keyword: ['keyword.control'],
  string: ['string.quoted'],
  hole: ['constant.language'],
  punctuation: ['keyword.operator', 'source.lrsx'],
  comment: ['comment.line', 'comment.block'],
  invalid: [],
};

const TRICKY = String.raw`{- a {- nested -} {b} -} import "--" {law} in-range inner (is S) ==> S{V/X} where S is not V
{minus} add N -1 ==> λX.f2 S' HOLE where E /= {}, N1 = N - 1 -- "text" {c}`.replace(' import', '\nimport');

test.each([...Object.entries(shippedCalculi()), ['tricky spellings', TRICKY]])('%s', (_, text) => {
  const scopes = scopesOf(text);
  const { statements } = outlineOf('file', text, () => left('none'));
  const special = new Map<number, string>();
  for (const statement of statements) {
    const words = statement.map((token) => token.text);
    const mark = (from: number, to: number, scope: string): void =>
      statement.slice(from, to).forEach(({ start }) => special.set(start, scope));
    if (words[0] === '{') mark(0, words.indexOf('}') + 1, 'entity.name');
    else if (statement[0].kind === 'string') mark(2, 3, 'keyword.control');
    else if (!words.includes('=?=')) mark(0, words[0] === 'declare' ? 2 : 1, 'keyword.control');
    words.forEach((word, i) => {
      if (word === 'is' && words.slice(0, i).includes('where'))
        mark(i, i + (words[i + 1] === 'not' ? 2 : 1), 'keyword.control');
    });
  }
  const tokens = tokenize(text);
  const wrong = tokens.flatMap(({ kind, start, end, line }) => {
    const expected = special.has(start) ? [special.get(start)] : SCOPES[kind];
    const found = scopes.slice(start, end).find((scope) => !expected.includes(scope));
    return found ? [`line ${line}: ${text.slice(start, end)} is ${found}`] : [];
  });
  expect(wrong).toEqual([]);
  expect(scopes).toContain('keyword.operator');
});

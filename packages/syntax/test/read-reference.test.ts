import { readdirSync, readFileSync } from 'node:fs';

test('the reference lists every diagnostic code of the readers', () => {
  const folder = `${__dirname}/../src/read`;
  const source = readdirSync(folder)
    .map((file) => readFileSync(`${folder}/${file}`, 'utf8'))
    .join('\n');
  const reference = readFileSync(`${__dirname}/../../../docs/input-language.md`, 'utf8');
  const codes = [...source.matchAll(/\b(?:error|fileError|warn|fail|refuse)\(\s*'([a-z-]+)'/g)].map(([, code]) => code);
  expect(codes.length).toBeGreaterThan(60);
  expect(codes.filter((code) => !reference.includes(`\`${code}\``))).toEqual([]);
});

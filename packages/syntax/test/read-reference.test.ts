import { readdirSync, readFileSync } from 'node:fs';

test('the reference lists every diagnostic code of the readers', () => {
  const folder = `${__dirname}/../src/read`;
  const source = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => readFileSync(`${folder}/${file}`, 'utf8'))
    .join('\n');
  const reference = ['input-language', 'warnings']
    .map((page) => readFileSync(`${__dirname}/../../../docs/${page}.md`, 'utf8'))
    .join('\n');
  const codes = [...source.matchAll(/\b(?:error|fileError|warn|fail|refuse)\(\s*'([a-z-]+)'/g)].map(([, code]) => code);
  expect(codes.length).toBeGreaterThan(60);
  expect(codes.filter((code) => !reference.includes(`\`${code}\``))).toEqual([]);
});

/**
 * Certificates that earlier releases wrote. If one fails, the format has changed, and the order of the overlaps and the
 * names in them are part of it: undo the change. Do not write the fixture again.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { checkCertificate, replayCertificate } from '@lrsx/check';
import { left } from 'fp-ts/lib/Either.js';
import { read, sure } from './support/certificates.js';

const fixture = (file: string) => readFileSync(join(__dirname, 'fixtures', file));

async function check(file: string, version: number) {
  const lines = String(gunzipSync(fixture(`${file}.v${version}.cert.gz`))).split('\n');
  expect(JSON.parse(lines[0]).version).toBe(version);
  return checkCertificate(read(String(fixture(`${file}.inp`))), lines);
}

test.each([
  ['simple', 1, ['top'], []],
  ['lneed-gc', 1, ['gc'], []],
  ['families', 2, ['copy'], []],
  ['nested-copies', 1, ['helper', 'twins'], []],
  ['theorems', 2, ['beta-value', 'dead-pure', 'implied'], []],
])('the certificate of %s in version %d is accepted', async (file, version, names, assumptions) => {
  const confirmed = sure(await check(file, version));
  expect(confirmed).toEqual(names.map((name) => ({ name, verdict: 'correct', assumptions, improvement: false })));
});

test('the certificate of a false proof, in which a variable has lost the outer of two copied binders, is rejected', async () => {
  expect(await check('copied-binders', 1)).toEqual(left(expect.stringContaining('breaks a non-capture constraint')));
});

test('the refutations of version 2 are accepted', async () => {
  const lines = String(gunzipSync(fixture('refuted.v2.cert.gz'))).split('\n');
  const { refuted } = sure(await replayCertificate(read(String(fixture('refuted.inp'))), lines));
  expect(refuted).toEqual(['beta-name', 'next']);
});

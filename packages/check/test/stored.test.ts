/**
 * Certificates that earlier releases wrote. If one fails, the format has changed, and the order of the overlaps and the
 * names in them are part of it: undo the change. Do not write the fixture again.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { checkCertificate } from '@lrsx/check';
import { read, sure } from './support/certificates.js';

const fixture = (file: string) => readFileSync(join(__dirname, 'fixtures', file));

test.each([
  ['simple', 1, 'top', []],
  ['lneed-gc', 1, 'gc', ['T is sufficient']],
])('the certificate of %s in version %d is accepted', async (file, version, name, assumptions) => {
  const lines = String(gunzipSync(fixture(`${file}.v${version}.cert.gz`))).split('\n');
  expect(JSON.parse(lines[0]).version).toBe(version);
  const confirmed = sure(await checkCertificate(read(String(fixture(`${file}.inp`))), lines));
  expect(confirmed).toEqual([{ name, verdict: 'correct', assumptions, improvement: false }]);
});

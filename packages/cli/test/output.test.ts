import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { gunzipSync } from 'node:zlib';
import { readCertificate, writeCertificate } from '../src/certificate-file.js';
import { writeAtomically } from '../src/output.js';
import { progressLine } from '../src/progress.js';
import type { Terminal } from '../src/terminal.js';
import { folderWith } from './support/lrsx.js';
import { startScript } from './support/script.js';

test('a write that fails halfway leaves the older file, and nothing else', async () => {
  const folder = folderWith({ out: 'older' });
  function* pieces(): Generator<string> {
    yield 'newer';
    throw Object.assign(new Error(), { code: 'ENOSPC' });
  }
  await expect(writeAtomically(join(folder, 'out'), pieces())).rejects.toThrow('cannot write: the disk is full');
  expect([readdirSync(folder), readFileSync(join(folder, 'out'), 'utf8')]).toEqual([['out'], 'older']);
});

test('so does a write that Ctrl-C ends', async () => {
  const folder = folderWith({ out: 'older' });
  const { child, started, ended } = startScript(`
    import { writeAtomically } from './output.js';
    await writeAtomically(${JSON.stringify(join(folder, 'out'))}, (async function* () {
      yield 'x'.repeat(1 << 20);
      console.log('writing');
      await new Promise(() => setInterval(() => {}, 1000));
    })());`);
  await started;
  expect(readdirSync(folder)).toHaveLength(2);
  child.kill('SIGINT');
  expect((await ended).code).toBe(130);
  expect([readdirSync(folder), readFileSync(join(folder, 'out'), 'utf8')]).toEqual([['out'], 'older']);
});

test('the first Ctrl-C aborts the signal and lets the process finish', async () => {
  const { child, started, ended } = startScript(`
    import { processTerminal } from './terminal.js';
    const alive = setInterval(() => {}, 1000);
    processTerminal().catchInterrupt().onabort = () => { console.log('aborted'); clearInterval(alive); };
    console.log('running');`);
  await started;
  child.kill('SIGINT');
  expect(await ended).toEqual({ code: 0, stdout: 'running\naborted\n' });
});

test.each([0o600, 0o666, 0o775])('a write keeps a symbolic link and the mode %d', async (mode) => {
  const folder = folderWith({ out: 'older' });
  const [out, link] = [join(folder, 'out'), join(folder, 'link')];
  chmodSync(out, mode);
  symlinkSync('out', link);
  await writeAtomically(link, 'newer');
  expect([readFileSync(out, 'utf8'), statSync(out).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual([
    'newer',
    mode,
    true,
  ]);
});

test('a write follows a symbolic link to a file that is not there yet', async () => {
  const folder = folderWith();
  symlinkSync('out', join(folder, 'link'));
  await writeAtomically(join(folder, 'link'), 'new');
  expect(readFileSync(join(folder, 'out'), 'utf8')).toBe('new');
});

describe.each(['\n', '\r', '\r\n'])('a certificate with the line end %j', (end) => {
  const text = ['{"a"}', 'λ', '', 'z'].join(end);
  test.each([
    ['UTF-8', Buffer.from(text)],
    ['marked UTF-8', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(text, 'utf16le')],
    ['marked UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ])('is read in %s, however the bytes arrive', async (_, bytes) => {
    for (const chunks of [[bytes], [...bytes].map((byte) => Buffer.of(byte))]) {
      const lines: string[] = [];
      const terminal = { input: (): AsyncIterable<Uint8Array> => Readable.from(chunks) } as Terminal;
      for await (const line of readCertificate('-', terminal)) lines.push(line);
      expect(lines).toEqual(['{"a"}', 'λ', '', 'z']);
    }
  });
});

test('a certificate is compressed once it is long', async () => {
  const path = join(folderWith(), 'certificate');
  await writeCertificate(path, ['a', 'λ']);
  expect(readFileSync(path, 'utf8')).toBe('a\nλ');
  const lines = Array.from({ length: 9000 }, (_, i) => String(i).padEnd(1000));
  await writeCertificate(path, lines);
  expect(gunzipSync(readFileSync(path)).equals(Buffer.from(lines.join('\n')))).toBe(true);
});

test.each([
  [undefined, ''],
  [30, '\r[2 s, 1 settled] Joining over\x1b[K\r\x1b[K'],
])('progress on a terminal of width %s', (columns, expected) => {
  let [written, time] = ['', 0];
  const line = progressLine({ columns, err: (text) => void (written += text) } as Terminal, () => time);
  line.show({ kind: 'verdict', name: 'gc', verdict: 'correct' });
  time = 2000;
  line.show({ kind: 'work', stage: 'diagrams', subject: 'cp', done: 1, total: 2 });
  line.clear();
  expect(written).toBe(expected);
});

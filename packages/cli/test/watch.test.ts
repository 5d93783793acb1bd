import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BOOLEANS, RIGHT_LAW, WRONG_LAW } from './support/inputs.js';
import { folderWith, lrsx } from './support/lrsx.js';

test('--watch prints what a fresh run prints, after each change of the file or of an import', async () => {
  const folder = folderWith({ 'base.inp': BOOLEANS, 'laws.inp': `import "base.inp"\n${RIGHT_LAW}` });
  const [file, base] = ['laws.inp', 'base.inp'].map((name) => join(folder, name));
  const replace = (path: string, text: string): void => {
    writeFileSync(`${path}.new`, text);
    renameSync(`${path}.new`, path);
  };
  const interrupt = new AbortController();
  let [stdout, stderr] = ['', ''];
  let ended = (): void => {};
  const next = async (edit: () => void) => {
    [stdout, stderr] = ['', ''];
    await new Promise<void>((resolve) => ((ended = resolve), edit()));
    const fresh = await lrsx(['prove', file]);
    expect({ stdout, stderr }).toEqual({ stdout: fresh.stdout, stderr: fresh.stderr });
    return fresh.code;
  };
  let watching: ReturnType<typeof lrsx> | undefined;
  const start = (): void => {
    watching = lrsx(['prove', file, '--watch', '--jobs', '1'], {
      out: (text) => void (stdout += text),
      err: (text) => (text.startsWith('Watching') ? ended() : void (stderr += text)),
      catchInterrupt: () => interrupt.signal,
    });
  };
  try {
    expect(await next(start)).toBe(0);
    expect(await next(() => replace(file, 'import "base.inp"\n{unit} C[and'))).toBe(2);
    expect(await next(() => replace(file, 'import "later.inp"\n' + RIGHT_LAW))).toBe(2);
    expect(await next(() => replace(join(folder, 'later.inp'), 'import "base.inp"'))).toBe(0);
    expect(await next(() => replace(base, BOOLEANS.replace('==> A[S]', '==> A[no]')))).toBe(1);
    expect(await next(() => replace(file, BOOLEANS + WRONG_LAW))).toBe(1);
  } finally {
    interrupt.abort();
  }
  expect((await watching)?.code).toBe(1);
}, 60_000);

test('--watch refuses standard input', async () => {
  const { code, stderr } = await lrsx(['prove', '-', '--watch']);
  expect([code, stderr]).toEqual([2, expect.stringContaining('needs a file')]);
});

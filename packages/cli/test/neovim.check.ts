/** The language server in real Neovim, found on PATH, set up as the manual says. Run by `npm run test:editor`. */
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { BUNDLE, folderWith, ROOT } from './support/lrsx.js';

test('Neovim shows verdicts and a counterexample, completes, fixes a law and goes to a definition', () => {
  const [, setUp] = /```lua\n([^]*?)```/.exec(readFileSync(join(ROOT, 'docs/editors.md'), 'utf8'))!;
  const cwd = folderWith({
    'init.lua': setUp,
    'user.lua': readFileSync(join(__dirname, 'support/user.lua')),
    'bin/lrsx': '#!/bin/sh\nexec "$NODE" "$LRSX" "$@"\n',
    'base.inp': 'import "lneed-gc"\ndefine B ::= [.] | app B S\n',
    'laws.inp':
      'import "base.inp"\n{drop} T[letrec X=S1 in S] ==> T[S]\n{call} B[app (\\X.S) S1] ==> B[app (\\X.S) S1]\n',
  });
  chmodSync(join(cwd, 'bin/lrsx'), 0o755);
  const homes = Object.fromEntries(['CACHE', 'CONFIG', 'DATA', 'STATE'].map((kind) => [`XDG_${kind}_HOME`, cwd]));
  const PATH = join(cwd, 'bin') + delimiter + process.env.PATH;
  const { error, stdout, stderr } = spawnSync(
    'nvim',
    ['--headless', '-n', '-i', 'NONE', '-u', 'init.lua', 'laws.inp', '-c', 'luafile user.lua'],
    {
      cwd,
      env: { ...process.env, ...homes, PATH, NODE: process.execPath, LRSX: BUNDLE },
      encoding: 'utf8',
      timeout: 280_000,
    },
  );
  if (error || !stdout) throw new Error(`Neovim must be on PATH, and run to its end.\n${error ?? stderr}`);
  expect(JSON.parse(stdout)).toEqual({
    verdict: expect.stringMatching(/^drop is incorrect: letrec/),
    hover: expect.stringMatching(/drop: incorrect[^]*diverges/),
    completions: ['app'],
    // The prover's spelling of the constraint takes the place of the first guess when the run ends.
    fixed: expect.stringMatching(/==> T\[S\] where (X # S|\(S,\\X\.\[\.\]\))$/),
    mended: 'drop is correct',
    definition: ['base.inp', 2, 7],
  });
});

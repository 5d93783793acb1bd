/** Builds the static page into dist/. With `--serve` it also serves the page on this machine, at `PORT` if that is set. */
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { context } from 'esbuild';
import { bundledLicences, root, shippedCalculi, treeShakableFp } from '../../scripts/bundling.js';
import { writeManual } from './manual.js';

const here = join(root, 'packages/playground');
const dist = join(here, 'dist');

rmSync(dist, { recursive: true, force: true });
cpSync(join(here, 'static'), dist, { recursive: true });
writeManual(join(dist, 'manual'));
const bundler = await context({
  absWorkingDir: here,
  entryPoints: ['src/page.ts', 'src/worker.ts'],
  outdir: dist,
  tsconfig: join(root, 'tsconfig.json'),
  bundle: true,
  minify: true,
  metafile: true,
  target: 'es2022',
  define: { SHIPPED_CALCULI: JSON.stringify(shippedCalculi()) },
  plugins: [treeShakableFp],
});
const { metafile } = await bundler.rebuild();
writeFileSync(join(dist, 'licences.txt'), bundledLicences(Object.keys(metafile.inputs), here));

if (process.argv.includes('--serve')) {
  const { port } = await bundler.serve({
    servedir: dist,
    host: '127.0.0.1',
    ...(process.env.PORT && { port: Number(process.env.PORT) }),
  });
  console.log(`The playground is at http://127.0.0.1:${port}/ (Ctrl-C stops it).`);
} else {
  await bundler.dispose();
}

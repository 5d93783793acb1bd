import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundledLicences, root, treeShakableFp } from '../../scripts/bundling.js';

/** Puts the shipped calculi and the licences of the bundled packages beside the bundle. */
const companions = {
  name: 'companions',
  setup(build) {
    build.onEnd(({ metafile }) => {
      if (!metafile) return;
      cpSync(join(root, 'examples'), 'dist/examples', { recursive: true });
      writeFileSync('dist/licences.txt', bundledLicences(Object.keys(metafile.inputs), '.'));
    });
  },
};

// Loading hundreds of small modules would take longer than a small proof, so the libraries are bundled from source.
// piscina stays outside, because it starts its threads from a file of its own.
export default {
  entry: {
    index: 'src/index.ts',
    lrsx: 'src/lrsx.ts',
    guest: 'src/guest.ts',
    'lsp-thread': 'src/lsp/thread.ts',
    worker: 'src/worker.ts',
  },
  format: ['esm', 'cjs'],
  target: 'node20',
  tsconfig: join(root, 'tsconfig.json'),
  dts: { entry: 'src/index.ts', compilerOptions: { ignoreDeprecations: '6.0' } },
  shims: true,
  clean: true,
  esbuildPlugins: [treeShakableFp, companions],
  esbuildOptions(options, { format }) {
    // The command and its worker always run as ES modules.
    if (format === 'cjs') options.entryPoints = { index: 'src/index.ts' };
    // Bundled CommonJS code calls `require` for Node's own modules.
    else
      options.banner = {
        js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
      };
  },
};

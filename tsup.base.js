import { fileURLToPath } from 'node:url';

/** The tsup options of a library: ESM, CJS and types for each entry, with its dependencies left outside. */
export const library = (entry = {}) => ({
  entry: { index: 'src/index.ts', ...entry },
  format: ['esm', 'cjs'],
  target: 'es2022',
  platform: 'neutral',
  tsconfig: fileURLToPath(new URL('tsconfig.base.json', import.meta.url)),
  // The globals of a Web Worker are those that Node and browsers share, such as AbortSignal and TextDecoder.
  dts: { compilerOptions: { ignoreDeprecations: '6.0', lib: ['ES2023', 'WebWorker'] } },
  // The entries of one package must share their classes, also as CommonJS.
  splitting: true,
  clean: true,
});

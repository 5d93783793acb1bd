import { root } from './scripts/bundling.js';
import { publicEntries } from './scripts/packages.js';

export default {
  name: 'LRSX',
  entryPoints: publicEntries(root).map(([, source]) => source),
  plugin: ['./scripts/typedoc-names.js'],
  out: 'packages/playground/dist/api',
  readme: 'none',
  disableSources: true,
  excludePrivate: true,
  skipErrorChecking: true,
  validation: { notExported: false },
  treatWarningsAsErrors: true,
};

/** What the two bundles, the command and the playground, have in common. */
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The root of the checkout. */
export const root = fileURLToPath(new URL('..', import.meta.url));

/** The constant that `@lrsx/syntax` reads the shipped calculi from: their texts by name, as JSON. */
export function shippedCalculi() {
  const files = readdirSync(join(root, 'examples')).filter((file) => file.endsWith('.inp'));
  const texts = files.sort().map((file) => [file.slice(0, -4), readFileSync(join(root, 'examples', file), 'utf8')]);
  return JSON.stringify(Object.fromEntries(texts));
}

/** An esbuild plugin that takes fp-ts and io-ts from their ES modules, from which unused code can be dropped. */
export const treeShakableFp = {
  name: 'tree-shakable-fp',
  setup(build) {
    build.onResolve({ filter: /^(fp|io)-ts\/lib\// }, ({ path, kind, resolveDir }) =>
      build.resolve(path.replace('/lib/', '/es6/'), { kind, resolveDir }),
    );
  },
};

/** The licences of the packages inside a bundle, given the input paths of its metafile and their base folder. */
export function bundledLicences(inputs, base) {
  const packages = new Map();
  for (const input of inputs) {
    const found = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(input);
    if (found) packages.set(found[1], resolve(base, found[0]));
  }
  return [...packages]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([name, folder]) =>
      readdirSync(folder)
        .filter((file) => /^licen[cs]e/i.test(file))
        .map((file) => `${name}\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`),
    )
    .join('\n\n');
}

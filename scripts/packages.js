/** The packages that are published, found by listing them. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Each with its folder and manifest, and the source of each entry by the name that imports it. */
export function publishedPackages(root) {
  return readdirSync(join(root, 'packages'))
    .map((name) => join(root, 'packages', name))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => ({ folder, manifest: JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) }))
    .filter(({ manifest }) => !manifest.private)
    .map(({ folder, manifest }) => {
      const paths = Object.keys(manifest.exports ?? {}).filter((path) => !path.endsWith('.json'));
      const sourceOf = (path) =>
        [`${path}/index.ts`, `${path}.ts`].map((file) => join(folder, 'src', file)).find(existsSync);
      return {
        folder,
        manifest,
        entries: new Map(paths.map((path) => [manifest.name + path.slice(1), sourceOf(path)])),
      };
    });
}

/** The entries that are promises, with their sources. */
export const publicEntries = (root) =>
  publishedPackages(root).flatMap(({ entries }) => [...entries].filter(([name]) => !name.endsWith('/internal')));

/** The calculi that come with the packages. */
import { left, right } from 'fp-ts/lib/Either.js';
import type { Resolver } from './read/imports.js';

/** The files of examples/ as JSON, which each build fills in. */
declare const SHIPPED_CALCULI: string | undefined;

/** The text of each shipped calculus, by the name that `import` takes. */
export const shippedCalculi = (): Readonly<Record<string, string>> =>
  JSON.parse(typeof SHIPPED_CALCULI === 'string' ? SHIPPED_CALCULI : '{}') as Record<string, string>;

/** The resolver of `parseCalculus` unless it is given another. Yours can pass on to it what it does not find. */
export const resolveShipped: Resolver = (specifier, importer) => {
  const all = shippedCalculi();
  const wanted = specifier.replace(/^\.\//, '').replace(/\.inp$/, '');
  const name = [importer.replace(/[^/]*$/, '') + wanted, wanted].find((each) => Object.hasOwn(all, each));
  return name === undefined
    ? left('no other files are available here, and no shipped calculus has that name')
    : right({ file: `${name}.inp`, source: all[name] });
};

/** Where the names of a file are introduced. It reads what it can of a file with errors, and no verdict rests on it. */
import type { FunctionSymbol } from './calculus.js';
import { ClassTable } from './read/class-table.js';
import { significantTokens } from './read/cursor.js';
import { load, type Loaded, type Resolver } from './read/imports.js';
import { inferSymbols } from './read/infer.js';
import { cutStatements } from './read/layout.js';
import { logged, type Located, type Source } from './read/log.js';
import { parseStatements } from './read/parse-statement.js';
import { clausesOf, ofKind, type Label } from './read/surface.js';

/** A name where it is introduced, with the tokens of its statement. */
export interface Site {
  readonly at: Located;
  readonly statement: readonly Located[];
}

/** The names of a file and of all that it imports, imported ones first. */
export interface Outline {
  /** The tokens of each statement of the file itself. */
  readonly statements: readonly (readonly Located[])[];
  /** Each at its first use, which fixes its type. The built-in ones have no site. */
  readonly symbols: readonly (FunctionSymbol & Partial<Site>)[];
  /** One for each `define` and `declare integers`. */
  readonly classes: readonly (Site & { readonly ofTerms: boolean })[];
  /** One for each rule and union. */
  readonly labels: readonly (Site & Label & { readonly union: boolean })[];
  /** The imports of the file itself, each with the file that it names, and all files that it leads to. */
  readonly imports: readonly { readonly at: Located; readonly file?: string; readonly reach: ReadonlySet<string> }[];
  /** The text of each file that has a statement. */
  readonly sources: ReadonlyMap<string, Source>;
}

/** A file with an import that fails is read alone. */
function loadAnyway(file: string, text: string, resolve: Resolver): Loaded {
  let loaded: Loaded | undefined;
  logged((log) => (loaded = load(file, text, resolve, log)));
  if (!loaded)
    logged((log) => {
      const own = parseStatements({ file, text }, log);
      return (loaded = { all: own, own, reach: new Map() });
    });
  return loaded ?? { all: [], own: [], reach: new Map() };
}

/** The outline of any text. */
export function outlineOf(file: string, text: string, resolve: Resolver): Outline {
  const { all, own, reach } = loadAnyway(file, text, resolve);
  const sources = new Map([[file, { file, text }], ...all.map(({ at }) => [at.source.file, at.source] as const)]);
  const cut = new Map([...sources].map(([name, source]) => [name, cutStatements(significantTokens(source))]));
  const site = (at: Located): Site => ({
    at,
    statement: cut.get(at.source.file)?.findLast(([first]) => first.start <= at.start) ?? [at],
  });
  const table = ClassTable.ofStatements(all, reach);
  const symbols = inferSymbols(all.flatMap(clausesOf), [], (at) => table.ownClassOf(at) !== undefined);
  return {
    statements: cut.get(file) ?? [],
    symbols: [...symbols.values()]
      .filter(({ at }) => at?.kind !== 'number')
      .map(({ name, args, at }) => ({ name, args, ...(at && site(at)) })),
    classes: [...ofKind(all, 'define'), ...ofKind(all, 'integers')].map(({ name }) => ({
      ...site(name),
      ofTerms: table.isTermClass(name.text),
    })),
    labels: [...ofKind(all, 'rule'), ...ofKind(all, 'union')].map(({ kind, label }) => ({
      ...label,
      ...site(label.at),
      union: kind === 'union',
    })),
    imports: ofKind(own, 'import').map(({ path }) => {
      const found = resolve(path.text, file);
      if (found._tag === 'Left') return { at: path, reach: new Set<string>() };
      return { at: path, file: found.right.file, reach: reach.get(found.right.file) ?? new Set([found.right.file]) };
    }),
    sources,
  };
}

/**
 * Writes api/: for each public entry, the declarations of its exports and of the types that these name.
 * With `--check` it writes nothing, and fails if a report is out of date.
 */
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import ts from 'typescript';
import { root } from './bundling.js';
import { publicEntries } from './packages.js';

const entries = publicEntries(root);
const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
const sources = entries.map(([, source]) => source);

// A second program reads the declaration of each file in the place of its source.
const declarations = new Map();
ts.createProgram(sources, { ...options, noEmit: false, declaration: true, emitDeclarationOnly: true }).emit(
  undefined,
  (_name, text, _mark, _onError, [source]) => declarations.set(source.fileName, text),
);
const host = ts.createCompilerHost(options, true);
const program = ts.createProgram(sources, options, { ...host, getSourceFile });
function getSourceFile(file, version) {
  return declarations.has(file)
    ? ts.createSourceFile(file, declarations.get(file), version, true)
    : host.getSourceFile(file, version);
}
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const exportsOf = (source) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(source)));
const packageOf = (file) => relative(join(root, 'packages'), file).split(sep)[0];
const promised = new Set(sources.flatMap(exportsOf).map(resolved));
const isPrivate = (node) =>
  ts.canHaveModifiers(node) && ts.getModifiers(node)?.some(({ kind }) => kind === ts.SyntaxKind.PrivateKeyword);

/** The statements of this project that declare a symbol. */
const statementsOf = (symbol) =>
  (symbol.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent && ts.isSourceFile(node.parent) && declarations.has(node.parent.fileName));

function reportOf(name, source) {
  const exported = new Map(exportsOf(source).map((symbol) => [symbol.name, resolved(symbol)]));
  const reached = new Set(exported.values());
  const follow = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol && statementsOf(resolved(symbol)).length > 0 && !promised.has(resolved(symbol)))
      reached.add(resolved(symbol));
    if (!isPrivate(node)) ts.forEachChild(node, follow);
  };
  const textOf = (symbol) =>
    statementsOf(symbol).map((node) => {
      follow(node);
      const mark = ts.getJSDocDeprecatedTag(ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node);
      const text = printer.printNode(ts.EmitHint.Unspecified, node, node.parent);
      const plain = text
        .replace(/^ *private .*\n/gm, '')
        .replace(/import\("[^"]*"\)\./g, '')
        .replace(/^(export )?(declare )?/, '');
      return `${mark ? '// deprecated\n' : ''}${plain}`;
    });
  const byName = ([a], [b]) => (a < b ? -1 : a > b ? 1 : 0);
  const own = [...exported].sort(byName).map(([key, symbol]) => {
    const home = statementsOf(symbol)[0]?.parent.fileName;
    const text =
      home && packageOf(home) !== packageOf(source) ? [`// that of @lrsx/${packageOf(home)}`] : textOf(symbol);
    return [`export ${key}`, ...text].join('\n');
  });
  const named = [];
  for (const symbol of reached) if (![...exported.values()].includes(symbol)) named.push([textOf(symbol).join('\n')]);
  const parts = [`${name}: written by \`npm run api\``, ...own];
  return `${[...parts, ...(named.length > 0 ? ['Named by the exports', ...named.sort(byName).flat()] : [])].join('\n\n')}\n`;
}

const folder = join(root, 'api');
const reports = new Map(
  entries.map(([name, source]) => [`${name.split('/').slice(1).join('-')}.txt`, reportOf(name, source)]),
);
if (process.argv.includes('--check')) {
  const stored = (file) => (existsSync(join(folder, file)) ? readFileSync(join(folder, file), 'utf8') : undefined);
  const stale = [...new Set([...readdirSync(folder), ...reports.keys()])].filter(
    (file) => stored(file) !== reports.get(file),
  );
  if (stale.length > 0)
    console.error(`The API differs from api/${stale.join(', api/')}. If that is meant, run \`npm run api\`.`);
  process.exitCode = stale.length > 0 ? 1 : 0;
} else {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const [file, text] of reports) writeFileSync(join(folder, file), text);
}

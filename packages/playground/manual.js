/** Renders the manual beside the playground, so that the page links to the text of its own version. */
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import Slugger from 'github-slugger';
import MarkdownIt from 'markdown-it';
import { root } from '../../scripts/bundling.js';

const markdown = new MarkdownIt();
const { escapeHtml } = markdown.utils;

/** The name under which a file of the checkout is published. Browsers show a `.txt`, and download what they do not know. */
const published = (path) =>
  path.endsWith('.md') ? path.replace(/\.md$/, '.html') : /\.(svg|png)$/.test(path) ? path : `${path}.txt`;

/** A folder stands for its README, or else for a list of its files. */
const isFolder = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.isDirectory();
const fileFor = (path) => (isFolder(path) ? posix.join(path, 'README.md') : path);

function sourceOf(page) {
  if (existsSync(join(root, page))) return readFileSync(join(root, page), 'utf8');
  const files = readdirSync(join(root, dirname(page)), { withFileTypes: true }).filter((entry) => entry.isFile());
  return [`# ${dirname(page)}`, ...files.map(({ name }) => `- [${name}](${name})`)].join('\n');
}

/** The page as HTML. The files that it links to are added to `wanted`. */
function render(page, wanted) {
  const tokens = markdown.parse(sourceOf(page), {});
  const slugger = new Slugger();
  const headings = [];
  tokens.forEach((token, i) => {
    if (token.type !== 'heading_open') return;
    headings.push(tokens[i + 1].children.map(({ content }) => content).join(''));
    token.attrSet('id', slugger.slug(headings.at(-1)));
  });
  for (const token of tokens.flatMap(({ children }) => children ?? [])) {
    const attribute = { link_open: 'href', image: 'src' }[token.type];
    const [, path, fragment] = (attribute && /^([^#:]+)(#.*|)$/.exec(token.attrGet(attribute))) || [];
    const target = path && posix.join(dirname(page), path);
    if (!target || target.startsWith('..') || !existsSync(join(root, target))) continue;
    wanted.add(fileFor(target));
    token.attrSet(attribute, posix.relative(dirname(page), published(fileFor(target))) + fragment);
  }
  const top = posix.relative(dirname(page), '.') || '.';
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(headings[0] ?? page)}</title>
<link rel="icon" href="${top}/../icon.svg">
<link rel="stylesheet" href="${top}/../manual.css">
<nav><a href="${top}/../">Playground</a> <a href="${top}/README.html">Manual</a></nav>
<main>${markdown.renderer.render(tokens, markdown.options, {})}</main>
</html>
`;
}

/** Writes the README, the pages of docs/, and all that they link to. */
export function writeManual(folder) {
  const pages = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'));
  const wanted = new Set(['README.md', ...pages.map((name) => `docs/${name}`)]);
  for (const path of wanted) {
    const target = join(folder, published(path));
    mkdirSync(dirname(target), { recursive: true });
    if (path.endsWith('.md')) writeFileSync(target, render(path, wanted));
    // The mark tells a browser that the text is UTF-8, whatever the server says.
    else if (target.endsWith('.txt')) writeFileSync(target, `\ufeff${readFileSync(join(root, path), 'utf8')}`);
    else cpSync(join(root, path), target);
  }
}

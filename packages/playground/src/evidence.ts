/** Lays out the text of a verdict's evidence so that it wraps well. Every word of it stays, whatever its form. */
import { element } from './dom.js';

/** A sentence, or a row that has a label and an expression with two blanks between them, or else an expression. */
function cellsOf(line: string): HTMLElement[] {
  if (/^\p{Lu}\p{Ll}+:? .*\.$/u.test(line)) return [element('p', {}, line)];
  const [, label, expression] = /^(\S.{0,24}?) {2,}(?!==>| )(.+)/.exec(line) ?? [];
  if (label && !label.includes('==>')) return [element('span', {}, label), element('code', {}, expression)];
  return line.split(/ {2}(?===>)/).map((side) => element('code', { className: 'wide' }, side));
}

/** Lines become paragraphs, and the indented lines below one a block. */
export const evidenceOf = (text: string): HTMLElement[] =>
  (text.match(/(?:^ .*\n?)+|^.+/gm) ?? []).map((part) =>
    part.startsWith(' ')
      ? element(
          'div',
          { className: 'block' },
          ...part
            .trimEnd()
            .split('\n')
            .flatMap((line) => cellsOf(line.trim())),
        )
      : element('p', {}, part),
  );

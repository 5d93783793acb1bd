/** HTML and SVG are built only with the `markup` template, which escapes every string put into it. */

/** Text that is markup already. */
export class Markup {
  constructor(readonly text: string) {}
}

/** What a template takes. `false` and `undefined` leave nothing, so that `condition && markup` works. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function render(content: Content): string {
  if (content === false || content === undefined) return '';
  if (content instanceof Markup) return content.text;
  if (typeof content === 'object') return content.map(render).join('');
  return String(content).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** The template's own text is trusted. Attribute values must stand in double quotes. */
export const markup = (parts: TemplateStringsArray, ...contents: readonly Content[]): Markup =>
  new Markup(parts.map((part, i) => part.replace(/\n\s*/g, '\n') + render(contents[i])).join(''));

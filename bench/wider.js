/** LR with more data types: each rule, answer and production that has a constructor or a case is repeated. */
const DATA = /\b(nil|cons|true|false|pair|caselist|casebool|casepair)\b/g;
const hasData = (text) => text.search(DATA) >= 0;

/** The calculus of `source` with `factor` times as many constructors, and only the named transformations. */
export function widen(source, factor, names) {
  const copies = (text) => Array.from({ length: factor }, (_, k) => (k === 0 ? text : text.replace(DATA, `$1${k}`)));
  const declarations = source
    .replace(/--.*/g, '')
    .replace(/\n\s+/g, ' ')
    .split(/\s*\n|\s(?=\{\w+,|ANSWER|define|declare)/);
  return declarations
    .filter((text) => !/^\{(?!SR,)/.test(text) || names.some((name) => text.startsWith(`{${name},`)))
    .flatMap((text) => {
      if (!hasData(text)) return [text];
      if (text.startsWith('define'))
        return [
          text
            .split(' | ')
            .flatMap((each) => (hasData(each) ? copies(each) : [each]))
            .join(' | '),
        ];
      return copies(text).map((copy, k) => copy.replace(/(\d+)\}/, (_, variant) => `${Number(variant) + 100 * k}}`));
    })
    .join('\n');
}

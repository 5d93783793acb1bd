/** What there is to say of a place in the text. */
import { evidenceText } from '@lrsx/report';
import { verdictText, type Law } from './laws.js';
import { classSites, namesRule, usageOf } from './names.js';
import { meets, rangeOf, statementAt, textOf, tokenAt, type Range, type Reading } from './reading.js';

/** Both texts are plain. `detail` is laid out for a fixed-width font. */
export interface Hover extends Range {
  readonly kind: 'law' | 'class' | 'symbol';
  readonly title: string;
  readonly detail: string;
}

/** The evidence for a verdict at its label, the grammar of a class, or the arguments of a symbol. */
export function hoverAt(reading: Reading, laws: readonly Law[], offset: number): Hover | undefined {
  for (const { name, rules, result } of laws) {
    const rule = rules.find(({ label }) => meets(label, { from: offset, to: offset }));
    if (rule && result)
      return { ...rule.label, kind: 'law', title: `${name}: ${verdictText(result)}`, detail: evidenceText(result) };
  }
  const token = tokenAt(reading, offset);
  if (!token || namesRule(statementAt(reading, offset), token.start)) return undefined;
  const classes = classSites(reading, token);
  if (classes.length > 0) {
    const detail = classes.map(({ statement }) => textOf(statement)).join('\n');
    return { ...rangeOf(token), kind: 'class', title: `class ${classes[0].at.text}`, detail };
  }
  const symbol = token.kind === 'name' && reading.outline.symbols.find(({ name }) => name === token.text);
  return symbol
    ? { ...rangeOf(token), kind: 'symbol', title: `symbol ${symbol.name}`, detail: usageOf(symbol) }
    : undefined;
}

/**
 * Calculi put together from features, with laws that are known or nearly right. A feature is input syntax, except that
 * `<<a;;b>>` is one of `a` and `b`, grammars of one name are merged, and a line may start with one of these words:
 * `frame` (productions of R and F, with `_` for the hole), `law`, `probe` or `root`.
 */
import type { Choices } from '../../../ground/src/random.js';
import { several, type Draft } from './family.js';
import { mutate, type Vocabulary } from './mutate.js';

/** Each feature with this probability. */
export const some = (choices: Choices, probability: number, features: readonly string[]): string[] =>
  features.filter(() => choices.chance(probability));

const operand = (text: string): string => (/^\w+$/.test(text) ? text : `(${text})`);

interface Reduction {
  readonly label: string;
  /** Whether both sides stand in R, which `rule` then leaves out. */
  readonly local: boolean;
  readonly rule: string;
}

function reductionIn(line: string): Reduction {
  const [, label, written] = /^(\S+) (.*)/.exec(line);
  const rule = written.replace(/^R\[(.*)\] ==> R\[(.*?)\]( where .*|)$/, '$1 ==> $2$3');
  const local = rule !== written && !/\bR\b/.test(rule);
  return { label, local, rule: local ? rule : written };
}

/** `around` is written before both sides of each reduction `R[…] ==> R[…]`, for a store or an output. `laws` is their number. */
export function assemble(features: readonly string[], choices: Choices, { around = '', laws = 5 } = {}): Draft {
  const lines = features
    .join('\n')
    .replace(/<<(.*?)>>(?!>)/g, (_, options: string) => choices.pick(options.split(';;')))
    .split('\n')
    .map((line) => line.trim().replace(/\s+/g, ' '));
  const after = (word: string): string[] =>
    lines.flatMap((line) => (line.startsWith(`${word} `) ? line.slice(word.length + 1) : []));
  const alternatives = (text: string): string[] => text.split('|').flatMap((each) => each.trim() || []);

  const grammars = new Map<string, Set<string>>();
  for (const [name, productions] of after('define').map((line) => line.split(' ::=')))
    grammars.set(name, new Set([...(grammars.get(name) ?? []), ...alternatives(productions)]));
  const frames = after('frame').flatMap(alternatives);
  for (const name of ['R', 'F']) for (const frame of frames) grammars.get(name)?.add(frame.replace('_', name));
  const contextClasses = [...grammars.keys()].filter((name) => /^[RFCAT]$/.test(name));
  const termClasses = [...grammars.keys()].filter((name) => !contextClasses.includes(name));
  const probes = after('probe');
  const words: Vocabulary = {
    terms: [...(grammars.get('V') ?? []), ...probes].filter((term) => !term.includes('[')).map(operand),
    frames: frames.map(operand),
    termClasses,
    contextClasses,
  };

  const reductions = lines.filter((line) => line.startsWith('{SR')).map(reductionIn);
  const odd = choices.chance(0.25) ? choices.pick(reductions) : undefined;
  const reduction = (each: Reduction): string => {
    const rule = each === odd ? mutate(each.rule, words, choices) : each.rule;
    const inContext = (): string => rule.replace(/^(.*) ==> (.*?)( where .*|)$/, `${around}R[$1] ==> ${around}R[$2]$3`);
    return `${each.label} ${each.local ? inContext() : rule}`;
  };
  const law = (): string => {
    // A reduction is often a law too, unless some twist of the calculus can tell.
    let text = choices.chance(0.2) ? choices.pick(reductions).rule : choices.pick(after('law'));
    for (let changes = choices.weighted([4, 4, 2]); changes > 0; changes--) text = mutate(text, words, choices);
    return text;
  };
  return {
    calculus: [
      ...new Set(lines.filter((line) => line.startsWith('declare '))),
      ...[...grammars].map(([name, productions]) => `define ${name} ::= ${[...productions].join(' | ')}`),
      ...reductions.map(reduction),
      ...lines.filter((line) => line.startsWith('ANSWER ')),
    ],
    laws: [...new Set(several(laws, law))],
    probes,
    roots: after('root'),
  };
}

/** A termination proof in words. */
import type { RewriteSystem } from '@lrsx/trs-encode';
import { pairText, type Pair } from './dependency-graph.js';
import { proofTree, type ProvedComponent } from './replay.js';
import type { LinearMeaning, ProofStep, TerminationProof } from './result.js';

const MAX_LISTED = 3;

const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
const list = (items: readonly string[], conjunction: string): string =>
  items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;

function formula({ symbol, constant, coefficients }: LinearMeaning, mark: string): string {
  const names = coefficients.map((_, i) => (coefficients.length === 1 ? 'x' : `x${i + 1}`));
  const terms = names.flatMap((name, i) =>
    coefficients[i] === 0 ? [] : `${coefficients[i] > 1 ? coefficients[i] : ''}${name}`,
  );
  if (constant > 0 || terms.length === 0) terms.push(String(constant));
  return `${mark}${symbol}${names.length > 0 ? `(${names.join(', ')})` : ''} = ${terms.join(' + ')}`;
}

function measureInWords({ roots, symbols }: ProofStep): string {
  const counted = symbols.filter(({ coefficients }) => coefficients.every((slope) => slope === 1));
  const stops = symbols.filter(({ constant, coefficients }) => constant === 0 && coefficients.join() === '0');
  if (roots.length > 0 || counted.length + stops.length < symbols.length) {
    const formulas = [...roots.map((each) => formula(each, 'the call ')), ...symbols.map((each) => formula(each, ''))];
    return `the value under ${formulas.sort().join('; ')}, where any other symbol is the sum of its arguments`;
  }
  const items = counted.map(({ symbol, constant }) => (constant === 1 ? symbol : `${symbol} (counting ${constant})`));
  const before = stops.length > 0 ? ` before the first ${list(stops.map(({ symbol }) => symbol).sort(), 'or')}` : '';
  return `the number of ${list(items.sort(), 'and')}${before} in the argument`;
}

/** The argument of `proof`, one sentence or a few to a line. `proof` must be the prover's for `system`. */
export function explainTermination(system: RewriteSystem, proof: TerminationProof): string[] {
  const tree = proofTree(system, proof);
  if (!tree) return ['This proof does not belong to this system.'];
  const texts = (pairs: readonly Pair[]): string[] =>
    [...new Set(pairs.map((pair) => pairText(tree.problem, pair)))].sort();
  const rules = plural(system.rules.length, 'rule');
  if (proof.steps.length === 0) return [`No call in the ${rules} can lead back to itself, so every derivation ends.`];
  const lines = [`An endless derivation would follow a cycle of calls in the ${rules}. Each cycle is ruled out:`];
  if (system.closures.length > 0) lines.push('A closure counts as at least as much as any sequence of its steps.');
  const explain = ({ pairs, by }: ProvedComponent, nested: boolean): void => {
    if (!by) return;
    const callers = list([...new Set(pairs.map(({ lhs }) => tree.problem.names[lhs.head]))].sort(), 'and');
    const kept = new Set(by.remaining);
    const removed = texts(pairs.filter((pair) => !kept.has(pair)));
    const more = removed.length > MAX_LISTED ? ` and ${removed.length - MAX_LISTED} more` : '';
    const effect =
      kept.size === 0
        ? 'Every such call lowers it'
        : `No such call raises it, and these lower it: ${removed.slice(0, MAX_LISTED).join('; ')}${more}`;
    const usable = by.usable.filter(({ source }) => source >= 0).length;
    const inner = usable > 0 ? ` The ${plural(usable, 'rule')} that can rewrite an argument cannot raise it.` : '';
    const calls = `${nested ? 'the remaining' : 'the'} recursive calls of ${callers}`;
    lines.push(`For ${calls}, take ${measureInWords(by.step)}. ${effect}.${inner}`);
    for (const part of by.parts) explain(part, true);
  };
  for (const part of tree.parts) explain(part, false);
  return lines;
}

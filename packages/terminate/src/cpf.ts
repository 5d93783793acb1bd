/**
 * Proofs in the certification problem format, version 2, for CeTA. Names are those of the other exports.
 *
 * A system with closures or free variables is not a TRS in CeTA's sense. For it the certificate states the dependency
 * pair problem, with the rules that spell out each closure, and proves that problem finite.
 */
import { withSafeNames, type RewriteSystem, type TrsRule, type TrsTerm } from '@lrsx/trs-encode';
import { left, right, type Either } from 'fp-ts/lib/Either.js';
import { pairRule, type Pair } from './dependency-graph.js';
import type { Problem, Rule } from './problem.js';
import { proofTree, type ProvedComponent } from './replay.js';
import type { LinearMeaning, TerminationProof } from './result.js';
import { walk, type Node } from './terms.js';

const tag = (name: string, ...content: readonly (string | number)[]): string =>
  content.length === 0 ? `<${name}/>` : `<${name}>${content.join('')}</${name}>`;

function symbolXml(name: string, marked: boolean): string {
  return marked ? tag('sharp', tag('name', name)) : tag('name', name);
}

function termXml(term: TrsTerm, marked: boolean): string {
  if ('variable' in term) return tag('var', term.variable);
  return tag('funapp', symbolXml(term.symbol, marked), ...term.args.map((arg) => tag('arg', termXml(arg, false))));
}

function rulesXml(rules: readonly TrsRule[], marked: boolean): string {
  const each = rules.map(({ lhs, rhs }) =>
    tag('rule', tag('lhs', termXml(lhs, marked)), tag('rhs', termXml(rhs, marked))),
  );
  return tag('rules', [...new Set(each)].join('\n'));
}

function polynomialXml(arity: number, meaning: LinearMeaning | undefined): string {
  const number = (value: number): string => tag('polynomial', tag('coefficient', tag('integer', value)));
  const summands = [number(meaning?.constant ?? 0)];
  for (let i = 0; i < arity; i++) {
    const slope = meaning?.coefficients[i] ?? 1;
    const argument = tag('polynomial', tag('variable', i + 1));
    if (slope > 0) summands.push(tag('polynomial', tag('product', number(slope), argument)));
  }
  return tag('polynomial', tag('sum', ...summands));
}

/** The parts of a certificate for `problem`. */
class Writer {
  /** `problem` with the safe system, which has the same rules at the same indices. */
  private readonly safe: Problem;

  constructor(private readonly problem: Problem) {
    const { system, symbols } = withSafeNames(problem.system);
    this.safe = { ...problem, system, names: problem.names.map((name) => symbols.get(name)!) };
  }

  rules(rules: readonly Rule[]): string {
    const term = ({ head, args }: Node): TrsTerm =>
      head < 0 ? { variable: 'x' } : { symbol: this.safe.names[head], args: args.map(term) };
    const spelled = ({ lhs, rhs }: Rule): TrsRule => ({ lhs: term(lhs), rhs: term(rhs) }) as TrsRule;
    return rulesXml(
      rules.map((rule) => this.safe.system.rules[rule.source] ?? spelled(rule)),
      false,
    );
  }

  pairs(pairs: readonly Pair[]): string {
    const rules = pairs.map((pair) => pairRule(this.safe, pair));
    return tag('dps', rulesXml(rules, true));
  }

  graph(parts: readonly ProvedComponent[]): string {
    if (parts.length === 0) return tag('dpProof', tag('pIsEmpty'));
    const each = parts.toReversed().map(({ pairs, by }) => {
      const proof = by ? this.reductionPair(pairs, by) : '';
      return `${tag('component', this.pairs(pairs), tag('realScc', String(by !== undefined)), proof)}\n`;
    });
    return tag('dpProof', tag('depGraphProc', each.join('')));
  }

  private reductionPair(pairs: readonly Pair[], by: NonNullable<ProvedComponent['by']>): string {
    const { names, arities, allRulesUsable } = this.problem;
    const inner = new Set<number>();
    for (const { lhs, rhs } of [...pairs, ...by.usable])
      for (const side of [lhs, rhs]) walk(side, ({ head }) => inner.add(head));
    const interpret = (heads: ReadonlySet<number>, meanings: readonly LinearMeaning[], marked: boolean): string[] =>
      [...heads].map((head) => {
        const meaning = meanings.find(({ symbol }) => symbol === names[head]);
        const symbol = symbolXml(this.safe.names[head], marked);
        return `${tag('interpret', symbol, tag('arity', arities[head]), polynomialXml(arities[head], meaning))}\n`;
      });
    const interpretation = tag(
      'interpretation',
      tag('type', tag('polynomial', tag('domain', tag('naturals')), tag('degree', 1))),
      interpret(new Set(pairs.map(({ lhs }) => lhs.head)), by.step.roots, true).join(''),
      interpret(inner, by.step.symbols, false).join(''),
    );
    const order = tag('orderingConstraintProof', tag('redPair', interpretation));
    const [remaining, rest] = [this.pairs(by.remaining), this.graph(by.parts)];
    if (allRulesUsable) return tag('dpProof', tag('redPairProc', order, remaining, rest));
    return tag('dpProof', tag('redPairUrProc', order, remaining, tag('usableRules', this.rules(by.usable)), rest));
  }
}

/** `proof` as a CPF 2 certificate, or a `Left` if it is not a proof for `system`. */
export function toCpf(system: RewriteSystem, proof: TerminationProof): Either<string, string> {
  const tree = proofTree(system, proof);
  if (!tree) return left('the proof does not belong to this system');
  const { rules } = tree.problem;
  const writer = new Writer(tree.problem);
  const [trs, pairs, graph] = [tag('trs', writer.rules(rules)), writer.pairs(tree.pairs), writer.graph(tree.parts)];
  const strategy = system.strategy === 'innermost' ? tag('strategy', tag('innermost')) : '';
  const ordinary = rules.every((rule) => rule.source >= 0 && rule.variables === rule.bound);
  const certificate = tag(
    'certificationProblem',
    tag(
      'input',
      ordinary ? tag('trsInput', trs, strategy) : tag('dpInput', trs, pairs, strategy, tag('minimal', 'false')),
    ),
    tag('cpfVersion', '2.1'),
    tag(
      'proof',
      ordinary ? tag('trsTerminationProof', tag('dpTrans', pairs, tag('markedSymbols', 'true'), graph)) : graph,
    ),
    tag('origin', tag('proofOrigin', tag('tool', tag('name', 'LRSX'), tag('version', '1')))),
  );
  return right(`<?xml version="1.0"?>\n${certificate}\n`);
}

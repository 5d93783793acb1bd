/**
 * Proofs in the certification problem format, versions 2 and 3, for CeTA. Names are those of the other exports.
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

/** CeTA 2 reads version 2 only, and CeTA 3 version 3. */
export type CpfVersion = 2 | 3;

/** What the versions write differently, apart from the frame and the pairs that a step lists. */
interface Dialect {
  /** An element that only groups its content. Version 3 leaves it out. */
  group(name: string, content: string): string;
  /** An element that says what follows from the rest. Version 3 leaves it out with its content. */
  flag(name: string, value: boolean): string;
}

const DIALECTS: Readonly<Record<CpfVersion, Dialect>> = {
  2: { group: tag, flag: (name, value) => tag(name, String(value)) },
  3: { group: (_, content) => content, flag: () => '' },
};

function rulesXml({ group }: Dialect, rules: readonly TrsRule[], marked: boolean): string {
  const termXml = (term: TrsTerm, mark: boolean): string =>
    'variable' in term
      ? tag('var', term.variable)
      : tag('funapp', symbolXml(term.symbol, mark), ...term.args.map((arg) => group('arg', termXml(arg, false))));
  const each = rules.map(({ lhs, rhs }) =>
    tag('rule', group('lhs', termXml(lhs, marked)), group('rhs', termXml(rhs, marked))),
  );
  return tag('rules', [...new Set(each)].join('\n'));
}

function polynomialXml({ group }: Dialect, arity: number, meaning: LinearMeaning | undefined): string {
  const number = (value: number): string => group('polynomial', group('coefficient', tag('integer', value)));
  const summands = [number(meaning?.constant ?? 0)];
  for (let i = 0; i < arity; i++) {
    const slope = meaning?.coefficients[i] ?? 1;
    const argument = group('polynomial', tag('variable', i + 1));
    if (slope > 0) summands.push(group('polynomial', tag('product', number(slope), argument)));
  }
  return group('polynomial', tag('sum', ...summands));
}

/** The parts of a certificate for `problem`. */
class Writer {
  /** `problem` with the safe system, which has the same rules at the same indices. */
  private readonly safe: Problem;

  readonly dialect: Dialect;

  constructor(
    private readonly problem: Problem,
    private readonly version: CpfVersion,
  ) {
    this.dialect = DIALECTS[version];
    const { system, symbols } = withSafeNames(problem.system);
    this.safe = { ...problem, system, names: problem.names.map((name) => symbols.get(name)!) };
  }

  rules(rules: readonly Rule[]): string {
    const term = ({ head, args }: Node): TrsTerm =>
      head < 0 ? { variable: 'x' } : { symbol: this.safe.names[head], args: args.map(term) };
    const spelled = ({ lhs, rhs }: Rule): TrsRule => ({ lhs: term(lhs), rhs: term(rhs) }) as TrsRule;
    return rulesXml(
      this.dialect,
      rules.map((rule) => this.safe.system.rules[rule.source] ?? spelled(rule)),
      false,
    );
  }

  pairs(pairs: readonly Pair[]): string {
    const rules = pairs.map((pair) => pairRule(this.safe, pair));
    return tag('dps', rulesXml(this.dialect, rules, true));
  }

  graph(parts: readonly ProvedComponent[]): string {
    if (parts.length === 0) return tag('dpProof', tag('pIsEmpty'));
    const each = parts.toReversed().map(({ pairs, by }) => {
      const proof = by ? this.reductionPair(pairs, by) : '';
      return `${tag('component', this.pairs(pairs), this.dialect.flag('realScc', by !== undefined), proof)}\n`;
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
        return `${tag('interpret', symbol, tag('arity', arities[head]), polynomialXml(this.dialect, arities[head], meaning))}\n`;
      });
    const interpretation = tag(
      'interpretation',
      tag('type', tag('polynomial', tag('domain', tag('naturals')), tag('degree', 1))),
      interpret(new Set(pairs.map(({ lhs }) => lhs.head)), by.step.roots, true).join(''),
      interpret(inner, by.step.symbols, false).join(''),
    );
    const order = this.dialect.group('orderingConstraintProof', this.dialect.group('redPair', interpretation));
    // Version 2 lists the pairs that remain, and version 3 those that are removed.
    const remaining = new Set(by.remaining);
    const listed = this.pairs(this.version === 2 ? by.remaining : pairs.filter((pair) => !remaining.has(pair)));
    const rest = this.graph(by.parts);
    if (allRulesUsable) return tag('dpProof', tag('redPairProc', order, listed, rest));
    return tag('dpProof', tag('redPairUrProc', order, listed, tag('usableRules', this.rules(by.usable)), rest));
  }
}

/** `proof` as a CPF certificate, or a `Left` if it is not a proof for `system`. */
export function toCpf(system: RewriteSystem, proof: TerminationProof, version: CpfVersion = 2): Either<string, string> {
  const tree = proofTree(system, proof);
  if (!tree) return left('the proof does not belong to this system');
  const { rules } = tree.problem;
  const writer = new Writer(tree.problem, version);
  const [trs, pairs, graph] = [tag('trs', writer.rules(rules)), writer.pairs(tree.pairs), writer.graph(tree.parts)];
  const strategy = system.strategy === 'innermost' ? tag('strategy', tag('innermost')) : '';
  const ordinary = rules.every((rule) => rule.source >= 0 && rule.variables === rule.bound);
  const input = tag(
    'input',
    ordinary ? tag('trsInput', trs, strategy) : tag('dpInput', trs, pairs, strategy, tag('minimal', 'false')),
  );
  const marks = writer.dialect.flag('markedSymbols', true);
  const steps = tag('proof', ordinary ? tag('trsTerminationProof', tag('dpTrans', pairs, marks, graph)) : graph);
  const origin = tag('origin', tag('proofOrigin', tag('tool', tag('name', 'LRSX'), tag('version', '1'))));
  const claim = tag('property', tag('termination')) + tag('answer', tag('yes'));
  const tool = tag('metaInformation', tag('toolInfos', tag('toolInfo', 'LRSX')));
  const parts =
    version === 2
      ? [input, tag('cpfVersion', '2.1'), steps, origin]
      : [tag('cpfVersion', '3.0'), tag('lookupTables'), input, claim, steps, tool];
  return right(`<?xml version="1.0"?>\n${tag('certificationProblem', ...parts)}\n`);
}

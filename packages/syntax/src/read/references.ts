/** Statements that refer to rules by name. In the result every name is that of a rule of the right kind. */
import type { Calculus, OverlapCommand, RuleReference, Union } from '../calculus.js';
import { LIMITS } from './limits.js';
import { lineOf, placeOf, type Log } from './log.js';
import { didYouMean } from './suggest.js';
import { ofKind, type Label, type Statement, type StatementOf } from './surface.js';

const nameOf = ({ kind, at }: Label): string => (kind === 'reduction' ? `SR,${at.text}` : at.text);
const textOf = (label: Label): string => nameOf(label) + (label.variant === undefined ? '' : `,${label.variant}`);
const distinct = (names: readonly string[]): string[] => [...new Set(names)];

/** The names of rules and unions. */
class Names {
  private readonly rules = new Map<string, Label>();
  private readonly labels = new Map<string, Label>();
  private readonly unions = new Map<string, StatementOf<'union'>>();
  /** The members of each union. Those of one that is being expanded are not known yet. */
  private readonly members = new Map<string, readonly string[] | undefined>();
  private expanded = 0;

  constructor(private readonly log: Log) {}

  addRule(label: Label): void {
    const earlier = this.labels.get(textOf(label));
    if (earlier)
      this.log.error(
        'duplicate-label',
        label.at,
        `the label {${textOf(label)}} is already used in ${lineOf(earlier.at, label.at)}`,
        `rules that share a name differ in their variant, as in {${nameOf(label)},${(label.variant ?? 1) + 1}}`,
      );
    else this.labels.set(textOf(label), label);
    if (!this.rules.has(nameOf(label))) this.rules.set(nameOf(label), label);
  }

  /** Whether the name was free. */
  addUnion(union: StatementOf<'union'>): boolean {
    const { label } = union;
    const rule = this.rules.get(nameOf(label));
    const other = rule ?? this.unions.get(nameOf(label))?.label;
    if (other)
      this.log.error(
        'duplicate-name',
        label.at,
        `${nameOf(label)} already names a ${rule ? 'rule' : 'union'} in ${lineOf(other.at, label.at)}`,
      );
    else this.unions.set(nameOf(label), union);
    return !other;
  }

  /** The names of the rules that `label` stands for. `role` says why it must be of the given kind. */
  expand(label: Label, kind: Label['kind'], role: string): readonly string[] {
    const name = nameOf(label);
    if (label.kind !== kind) {
      const other = nameOf({ ...label, kind });
      const suggestion = this.rules.has(other) || this.unions.has(other) ? `write ${other}` : undefined;
      this.log.error(
        'rule-kind',
        label.at,
        `${role} ${kind}s, but ${name} is the label of a ${label.kind}`,
        suggestion,
      );
      return [];
    }
    if (this.rules.has(name)) return [label.at.text];
    const union = this.unions.get(name);
    if (!union) return this.unknown(label);
    if (!this.members.has(name)) {
      this.members.set(name, undefined);
      const found = new Set<string>();
      const parts = new Set(union.members.map((member) => this.expand(member, kind, `the union ${name} holds`)));
      for (const part of parts) for (const member of part) found.add(member);
      this.members.set(name, [...found]);
    }
    const members = this.members.get(name);
    if (!members) this.log.error('union-cycle', label.at, `the union ${name} contains itself`);
    if (!members || this.expanded > LIMITS.expansion) return [];
    if ((this.expanded += members.length) > LIMITS.expansion)
      this.log.error('limit-expansion', label.at, `the uses of unions expand to more than ${LIMITS.expansion} names`);
    return members;
  }

  reference(label: Label): RuleReference {
    const { kind, at, variant } = label;
    if (this.unions.has(nameOf(label)))
      this.log.error('overlap-union', at, `overlap takes a rule, but ${nameOf(label)} is a union`);
    else if (!this.rules.has(nameOf(label))) this.unknown(label);
    else if (variant !== undefined && !this.labels.has(textOf(label)))
      this.log.error('unknown-variant', at, `${nameOf(label)} has no variant ${variant}`);
    return { kind, name: at.text, ...(variant !== undefined && { variant }) };
  }

  private unknown(label: Label): [] {
    const suggestion = didYouMean(nameOf(label), [...this.rules.keys(), ...this.unions.keys()]);
    this.log.error('unknown-rule', label.at, `there is no ${label.kind} ${nameOf(label)}`, suggestion);
    return [];
  }
}

/** Checks labels, and resolves unions, closures, `ignore`, `restrict`, `declare cost` and overlap commands. */
export function resolveReferences(
  statements: readonly Statement[],
  log: Log,
): Pick<Calculus, 'unions' | 'cost' | 'ignored' | 'restrictions' | 'commands'> {
  const names = new Names(log);
  const labels = ofKind(statements, 'rule').map(({ label }) => label);
  for (const label of labels) if (!label.closure) names.addRule(label);
  const unions = ofKind(statements, 'union')
    .filter((union) => names.addUnion(union))
    .map(({ label }): Union => ({
      kind: label.kind,
      name: label.at.text,
      members: names.expand(label, label.kind, ''),
    }));
  for (const label of labels)
    for (const member of label.closure ? (label.members ?? [label]) : [])
      names.expand(member, 'reduction', 'a closure repeats');

  const expandAll = (all: readonly Label[], kind: Label['kind'], role: string): string[] =>
    distinct([...new Set(all.map((label) => names.expand(label, kind, role)))].flat());
  const listed = (kind: 'cost' | 'ignore'): Label[] =>
    ofKind(statements, kind).flatMap((statement) => statement.labels);
  return {
    unions,
    cost: expandAll(listed('cost'), 'reduction', 'declare cost takes'),
    ignored: expandAll(listed('ignore'), 'transformation', 'ignore takes'),
    restrictions: ofKind(statements, 'restrict').map(({ labels, uses }) => ({
      names: expandAll(labels, 'transformation', 'restrict takes'),
      uses,
    })),
    commands: ofKind(statements, 'overlap').map(({ at, output, label, side, against }): OverlapCommand => ({
      ...(output !== undefined && { output }),
      rule: names.reference(label),
      side,
      against: against ? names.reference(against) : 'all',
      place: placeOf(at),
    })),
  };
}

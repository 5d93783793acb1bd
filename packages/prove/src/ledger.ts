/** Keeps the findings of all ways, and puts them together into one result for each law. */
import type { Diagnostic } from '@lrsx/syntax';
import { INTERRUPTED, UNTAKEN } from './obstacles.js';
import type { DirectionResult, TransformationResult, Verdict } from './result.js';
import type { Run } from './run.js';
import type { Finding, Law, Remark, Way } from './way.js';

/** Strongest first. A law can be convergence-equivalent and yet incorrect. */
const STRENGTH: readonly Verdict[] = ['incorrect', 'correct', 'convergence-equivalent', 'unknown'];

const isFinal = (verdict: Verdict | undefined): boolean => verdict === 'correct' || verdict === 'incorrect';

const NO_DIAGRAMS: DirectionResult = { proved: false, overlaps: 0, joins: 0, diagrams: [], helpers: [] };

export class Ledger {
  deterministic = false;
  readonly warnings: Diagnostic[] = [];
  private readonly findings = new Map<string, Map<string, Finding>>();

  constructor(
    private readonly run: Run,
    private readonly onVerdict?: (name: string, verdict: Verdict) => void,
  ) {}

  /** Gives each way in turn the laws that are still open. */
  async pursue(ways: readonly Way[], laws: readonly Law[]): Promise<void> {
    for (const way of ways) {
      const settled = laws.filter(({ name }) => isFinal(this.decisive(name)?.verdict));
      await way({
        run: this.run,
        open: laws.filter((law) => !settled.includes(law)),
        settled,
        resultOf: (name) => this.resultOf(name),
        findingsOn: (name) => this.findingsOn(name),
        report: (finding) => this.report(finding),
        remark: (remark) => this.remark(remark),
      });
    }
  }

  findingsOn(name: string): Finding[] {
    return [...(this.findings.get(name)?.values() ?? [])];
  }

  /** The finding that gives the law its verdict. */
  decisive(name: string): Finding | undefined {
    const findings = this.findingsOn(name);
    return STRENGTH.flatMap((strength) => findings.filter(({ verdict }) => verdict === strength))[0];
  }

  resultOf(name: string): TransformationResult {
    const findings = this.findingsOn(name);
    const decisive = this.decisive(name) ?? { name, by: '' };
    const { verdict = 'unknown' } = decisive;
    const proved = verdict === 'correct' || verdict === 'convergence-equivalent';
    // A proof stands alone. Any other verdict is shown with how far the attempts at a proof came.
    const merged: Finding = Object.assign({}, ...(proved ? [] : findings), decisive);
    const { by, seeds, certificate, improvement, should, open, ...evidence } = merged;
    const shoulds = findings.flatMap((each) => each.should ?? []);
    const obstacles = findings.flatMap((each) => each.open ?? []);
    const direction = { ...NO_DIAGRAMS, proved };
    return {
      ...{ name, verdict, assumptions: [], forking: direction, commuting: direction, derived: [] },
      ...evidence,
      ...(verdict === 'unknown' && { assumptions: [] }),
      ...(proved && this.run.calculus.cost.length > 0 && { improvement: improvement ?? false }),
      ...(verdict === 'correct' &&
        !this.deterministic && { should: shoulds.find((each) => isFinal(each.verdict)) ?? { verdict: 'unknown' } }),
      open:
        verdict !== 'unknown' ? [] : obstacles.length > 0 ? obstacles : [this.run.interrupted ? INTERRUPTED : UNTAKEN],
    };
  }

  private report(finding: Finding): void {
    const { name, by, verdict } = finding;
    const own = this.findings.get(name) ?? new Map<string, Finding>();
    const isNew = isFinal(verdict) && !isFinal(this.decisive(name)?.verdict);
    this.findings.set(name, own.set(by, verdict ? finding : { ...own.get(by), ...finding }));
    if (verdict && isNew) this.onVerdict?.(name, verdict);
  }

  private remark({ deterministic = false, warnings = [] }: Remark): void {
    this.deterministic ||= deterministic;
    this.warnings.push(...warnings);
  }
}

/** The audit of verdicts. The checker must confirm each, and neither of two searches may refute one that is proved. */
import { replayCertificate } from '@lrsx/check';
import { findCounterexample } from '@lrsx/ground';
import { prove, type ProofResult, type TransformationResult } from '@lrsx/prove';
import { isPlainCalculus, isPlainRule, type Calculus } from '@lrsx/syntax';
import type { Choices } from '../../../ground/src/random.js';
import { compareCosts } from '../support/costs.js';
import { attack, type Claim } from './attack.js';
import type { Findings } from './findings.js';
import type { Stock } from './stock.js';

/** The efforts of the prover, of a run that also refutes, and of the search against a proved law. */
const EFFORT = { proving: 0.05, refuting: 0.02, attacking: 0.05 };
const PAIRS = { proved: 80, other: 25 };

const isProved = ({ verdict }: TransformationResult): boolean =>
  verdict === 'correct' || verdict === 'convergence-equivalent';

async function auditCertificate(calculus: Calculus, { results, certificate }: ProofResult, found: Findings) {
  const checked = certificate ? await replayCertificate(calculus, certificate) : undefined;
  if (checked?._tag === 'Left') return found.fault('certificate', `it is rejected: ${checked.left}`);
  const shown = checked?.right ?? { results: [], refuted: [], should: [] };
  const line = ({ name, verdict, assumptions = [], improvement = false }): string =>
    [name, verdict, ...assumptions, ...(improvement ? ['improvement'] : [])].join(' ');
  const claimed = results.flatMap(({ name, verdict, should, ...rest }) => [
    ...(verdict === 'unknown' ? [] : [line({ name, verdict, ...(verdict !== 'incorrect' && rest) })]),
    ...(should && should.verdict !== 'unknown' ? [`${name} should ${should.verdict}`] : []),
  ]);
  const confirmed = [
    ...shown.results.map(line),
    ...shown.refuted.map((name) => `${name} incorrect`),
    ...shown.should.map(({ name, verdict }) => `${name} should ${verdict}`),
  ];
  const missing = claimed.filter((each) => !confirmed.includes(each));
  if (missing.length > 0) found.fault('certificate', `it does not confirm ${missing}, only ${confirmed}`);
}

/** The prover's results once the checker has seen them, or nothing if it refuses the calculus. */
export async function checkedProof(
  calculus: Calculus,
  refute: boolean,
  found: Findings,
): Promise<ProofResult | undefined> {
  const outcome = await prove(calculus, {
    refute,
    effort: refute ? EFFORT.refuting : EFFORT.proving * found.effort,
    certificate: true,
  });
  if (outcome._tag === 'Left') return undefined;
  for (const { name, open } of outcome.right.results)
    if (open.some((obstacle) => 'message' in obstacle && /the (checker|kernel) rejected/.test(obstacle.message)))
      found.fault('certificate', `the search found a proof of ${name} that the checker rejects`);
  await auditCertificate(calculus, outcome.right, found);
  return outcome.right;
}

/** Attacks one law. One that is not proved is attacked too, which shows what the attack can find. */
export function auditLaw(result: TransformationResult, stock: Stock, choices: Choices, found: Findings): void {
  const { calculus } = stock;
  const { name, verdict, should, improvement } = result;
  // A declared context lemma may well be false here, and then a verdict that assumes it claims nothing.
  if (result.assumptions.some((each) => each.includes('sufficient'))) return;
  const proved = isProved(result);
  const claim: Claim = {
    observations: should?.verdict === 'correct' ? ['may', 'should'] : ['may'],
    everywhere: verdict !== 'convergence-equivalent',
  };
  const rule = calculus.transformations.find((each) => each.name === name);
  const { converging, refutation } = attack(
    rule,
    claim,
    stock,
    choices,
    proved ? PAIRS.proved * found.effort : PAIRS.other,
  );
  found.count('laws');
  if (!proved) return found.count('refuted', refutation !== undefined);
  found.count('proved');
  found.count('proved and converging', converging > 0);
  found.count('should', should?.verdict === 'correct');
  if (refutation) return found.fault('verdict', `${name} is ${verdict}, but ${refutation} refutes it`);
  const seed = choices.below(2 ** 30);
  for (const observation of claim.everywhere ? claim.observations : []) {
    const pair = findCounterexample(calculus, name, { effort: EFFORT.attacking * found.effort, seed, observation });
    if (pair)
      found.fault('verdict', `${name} is ${verdict}, but ${pair.before} ==> ${pair.after} (${observation}) refutes it`);
  }
  const hasCosts = improvement && !should && claim.everywhere && isPlainCalculus(calculus) && isPlainRule(rule);
  const [slower] = hasCosts ? compareCosts(calculus, name, seed, 30).slower : [];
  if (slower) found.fault('verdict', `${name} is an improvement, but ${slower} adds to the cost`);
}

/** Proves again, now with the search for counterexamples, which must not contradict the first run. */
export async function auditRefutations(calculus: Calculus, first: ProofResult, found: Findings): Promise<void> {
  const second = await checkedProof(calculus, true, found);
  second?.results.forEach(({ name, verdict, should }, i) => {
    const before = first.results[i];
    found.count('certified refutations', verdict === 'incorrect' || should?.verdict === 'incorrect');
    if (
      verdict === 'incorrect'
        ? before.verdict === 'correct'
        : should?.verdict === 'incorrect' && before.should?.verdict === 'correct'
    )
      found.fault('verdict', `${name} is both proved and refuted`);
  });
}

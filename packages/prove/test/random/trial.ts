/** One random calculus under all audits. A family and a seed determine it, and all that is tried on it. */
import { Choices } from '../../../ground/src/random.js';
import { admit, calculusOf } from './admit.js';
import { auditPrograms } from './audit-programs.js';
import { auditSteps } from './audit-steps.js';
import { auditLaw, auditRefutations, checkedProof } from './audit-verdicts.js';
import { textOf, type Draft, type Family } from './family.js';
import { Findings, type Fault } from './findings.js';
import { Stock } from './stock.js';

export interface Trial extends Pick<Findings, 'faults' | 'tally'> {
  readonly draft: Draft;
}

/** Hears what is about to be done with which file. */
export type Listener = (stage: string, draft: Draft) => void;

async function audit(draft: Draft, seed: number, found: Findings, begins?: Listener): Promise<void> {
  const calculus = calculusOf(draft);
  if (!calculus) return;
  const choices = Choices.seeded(seed);
  begins?.('proving and checking', draft);
  const proof = await checkedProof(calculus, false, found);
  begins?.('the audit of programs', draft);
  const stock = new Stock(calculus, draft, choices);
  auditPrograms(stock, proof, choices, found);
  if (!proof) return;
  found.count('taken');
  begins?.('the audit of steps', draft);
  auditSteps(textOf(draft), stock, proof.deterministic, choices, found);
  begins?.('the attack on verdicts', draft);
  for (const result of proof.results) auditLaw(result, stock, choices, found);
  begins?.('refuting and checking', draft);
  if (seed % 4 === 0) await auditRefutations(calculus, proof, found);
}

async function findings(effort: number, work: (found: Findings) => Promise<void>): Promise<Findings> {
  const found = new Findings(effort);
  await work(found).catch((error: Error) => found.fault('crash', error.stack ?? String(error)));
  return found;
}

export async function trial(family: Family, seed: number, effort = 1, begins?: Listener): Promise<Trial> {
  // Neighbouring seeds of the generator start alike.
  const choices = Choices.seeded(Math.imul(seed, 0x9e3779b1));
  let draft: Draft;
  const { faults, tally } = await findings(effort, async (found) => {
    found.count('calculi');
    const admitted = admit((draft = family.draw(choices)), choices);
    if (admitted) await audit((draft = admitted), seed, found, begins);
  });
  return { draft, faults, tally };
}

/** Drops laws and statements for as long as a fault of the same kind stays. */
export async function shrink(
  draft: Draft,
  fault: Fault,
  seed: number,
  effort: number,
): Promise<{ draft: Draft; fault: Fault }> {
  for (const part of ['laws', 'calculus'] as const)
    for (let i = draft[part].length - 1; i >= 0; i--) {
      const smaller = { ...draft, [part]: draft[part].toSpliced(i, 1) };
      const { faults } = await findings(effort, (found) => audit(smaller, seed, found));
      const same = faults.find(({ kind }) => kind === fault.kind);
      if (same) [draft, fault] = [smaller, same];
    }
  return { draft, fault };
}

/** For a refuted law that lacks only constraints against capture: says which, and whether they mend it. */
import { readRule } from '@lrsx/alpha/internal';
import { NO_CONSTRAINTS, printConstraints } from '@lrsx/syntax';
import { isLeft } from 'fp-ts/lib/Either.js';
import { Ledger } from '../ledger.js';
import type { Entry } from '../pool.js';
import type { Law, Way } from '../way.js';
import type { DiagramWay, Workshop } from '../workshop.js';

function repaired({ pool }: Workshop, { transformation: { name, rules } }: Entry): { law: Law; constraints: string } {
  const missing = rules.map((rule) => {
    const read = readRule(pool.theory.classes, rule, 'transformation');
    return isLeft(read) ? read.left.missing : [];
  });
  const mended = rules.map((rule, i) => ({
    ...rule,
    constraints: { ...rule.constraints, nonCapture: [...rule.constraints.nonCapture, ...missing[i]] },
  }));
  const texts = missing.flatMap((nonCapture, i) =>
    nonCapture.length === 0
      ? []
      : [`${printConstraints({ ...NO_CONSTRAINTS, nonCapture })}${rules.length > 1 ? ` -- in its rule ${i + 1}` : ''}`],
  );
  const origin = `${name} with the constraints that it lacks`;
  return {
    law: pool.add({ name: `${name}~repaired`, rules: mended }, false, origin).transformation,
    constraints: texts.join('\n'),
  };
}

/** The mended laws are tried in the given ways. */
export const byRepairs =
  (workshop: Workshop | undefined, ways: readonly DiagramWay[]): Way =>
  async ({ run, settled, resultOf, findingsOn, report }) => {
    const refuted = settled.filter(({ name }) => resultOf(name).verdict === 'incorrect');
    const repairs = refuted.flatMap(({ name }) => {
      const entry = workshop?.pool.entries.get(name);
      return workshop && entry?.instability?.missing.length ? [{ name, ...repaired(workshop, entry) }] : [];
    });
    if (repairs.length === 0) return;
    const ledger = new Ledger(run);
    const recall: Way = (goals) => refuted.flatMap(({ name }) => findingsOn(name)).forEach(goals.report);
    await ledger.pursue(
      [recall, ...ways.map((way) => way(workshop))],
      repairs.map(({ law }) => law),
    );
    for (const { name, law, constraints } of repairs)
      report({ name, by: 'repairs', repair: { constraints, proved: ledger.resultOf(law.name).verdict === 'correct' } });
  };

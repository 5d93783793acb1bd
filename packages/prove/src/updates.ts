/** Tells each verdict with its evidence as soon as it stands, for a caller who may have to end the run by force. */
import { INTERRUPTED } from './obstacles.js';
import type { TransformationResult } from './result.js';
import type { Way } from './way.js';

/** What is said of a law if the run ends now. */
export const soFar = (result: TransformationResult): TransformationResult =>
  result.verdict === 'unknown' ? { ...result, open: [INTERRUPTED] } : result;

/** The same ways. They call `changed` when the verdicts on a law are new, and let other events in before they start. */
export function observed(ways: readonly Way[], changed?: (name: string) => void): Way[] {
  const told = new Map<string, string>();
  return ways.map((way) => async (goals) => {
    await goals.run.pause();
    await way({
      ...goals,
      report(finding) {
        goals.report(finding);
        if (!changed) return;
        const { name, verdict, should } = goals.resultOf(finding.name);
        const verdicts = `${verdict} ${should?.verdict}`;
        if (verdict === 'unknown' || told.get(name) === verdicts) return;
        told.set(name, verdicts);
        changed(name);
      },
    });
  });
}

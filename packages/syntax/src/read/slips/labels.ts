/** Rules that were meant as reductions. Only a label that starts with `SR,` makes one. */
import type { Log } from '../log.js';
import type { StatementOf } from '../surface.js';

/** Warns of the laws whose labels look like those of reductions, or else if there is no reduction at all. */
export function checkLabels(
  log: Log,
  laws: readonly StatementOf<'rule'>[],
  hasReductions: boolean,
  hasAnswers: boolean,
): void {
  // Beside real reductions, a name such as `SRbot` is taken as it stands.
  const pattern = hasReductions ? /^sr(?:[^\p{L}\p{N}]+|$)/iu : /^sr[^\p{L}\p{N}]*/iu;
  const suspects = laws.map(({ label }) => label.at).filter(({ text }) => pattern.test(text));
  const hint = (text: string): string => `a reduction is labelled {SR,${text.replace(pattern, '') || 'name'}}`;
  const consequence = 'the calculus has no reductions, so only answers converge';
  if (hasReductions)
    for (const at of suspects)
      log.warn(
        'label-like-reduction',
        at,
        `{${at.text}} is a transformation, since its label does not start with "SR,"`,
        hint(at.text),
      );
  else if (suspects.length > 0) {
    const [at] = suspects;
    log.warn(
      'no-reductions',
      at,
      `${consequence}: {${at.text}} looks like one, but its label does not start with "SR,"`,
      hint(at.text),
    );
  } else if (hasAnswers) log.warn('no-reductions', laws[0].at, `${consequence}: no label starts with "SR,"`, hint(''));
}

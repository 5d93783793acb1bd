/** Ways for a test to prove text. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkCertificate } from '@lrsx/check';
import { prove, type DirectionResult, type ProofResult, type ProveOptions } from '@lrsx/prove';
import { formatDiagnostic, parseCalculus, printDiagram } from '@lrsx/syntax';
import { isLeft, map, right } from 'fp-ts/lib/Either.js';

export const example = (name: string) => readFileSync(join(__dirname, '../../../../examples', `${name}.inp`), 'utf8');

/** An example without the transformations that are not named. */
export const keeping = (name: string, ...names: string[]) =>
  example(name)
    .split(/\n(?=\S)/)
    .filter((block) => !/^\{(?!SR,)/.test(block) || names.includes(/^\{([^,}]+)/.exec(block)![1]))
    .join('\n');

export function read(text: string) {
  const calculus = parseCalculus(text, { resolve: (name) => right({ file: name, source: example(name) }) });
  if (isLeft(calculus)) throw new Error(calculus.left.map(formatDiagnostic).join('\n'));
  return calculus.right;
}

/** Proves without refuting, unless told otherwise. The checker must confirm exactly the verdicts that are proved. */
export async function proved(text: string, options: ProveOptions = {}): Promise<ProofResult> {
  const calculus = read(text);
  const outcome = await prove(calculus, { refute: false, certificate: true, ...options });
  if (isLeft(outcome)) throw new Error(outcome.left.map(formatDiagnostic).join('\n'));
  const { results, certificate } = outcome.right;
  const claimed = results
    .filter(({ verdict }) => verdict === 'correct' || verdict === 'convergence-equivalent')
    .map(({ name, verdict, assumptions, improvement = false }) => ({ name, verdict, assumptions, improvement }));
  const byName = <T extends { name: string }>(all: readonly T[]) =>
    all.toSorted((a, b) => a.name.localeCompare(b.name));
  if (certificate) expect(map(byName)(await checkCertificate(calculus, certificate))).toEqual(right(byName(claimed)));
  return outcome.right;
}

export const verdicts = ({ results }: ProofResult) =>
  Object.fromEntries(results.map(({ name, verdict }) => [name, verdict]));

export const texts = ({ diagrams }: DirectionResult) => diagrams.map(({ diagram }) => printDiagram(diagram));

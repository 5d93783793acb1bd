/** Input syntax for tests. Faulty input throws. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseCalculus, parseExpression, parseProgram, parseRule } from '@lrsx/syntax';
import type { Calculus, ConstrainedExpression, Diagnostic, Rule, Term } from '@lrsx/syntax';
import { isLeft, type Either } from 'fp-ts/lib/Either.js';

function valid<T>(result: Either<readonly Diagnostic[], T>): T {
  if (isLeft(result)) throw new Error(result.left.map((d) => `${d.place?.line}: ${d.message}`).join('\n'));
  return result.right;
}

/** The text of a file, by its path from the root of the repository. */
export const textOf = (path: string): string => readFileSync(join(process.cwd(), path), 'utf8');

export const calculusOf = (text: string): Calculus => valid(parseCalculus(text));
export const example = (name: string): Calculus => calculusOf(textOf(`examples/${name}.inp`));
export const program = (calculus: Calculus, text: string): Term => valid(parseProgram(text, calculus));
export const expression = (calculus: Calculus, text: string): ConstrainedExpression =>
  valid(parseExpression(text, calculus));
export const rule = (calculus: Calculus, text: string): Rule => valid(parseRule(text, calculus));

/** The `-- expect NAME: VERDICT` comments of a file. */
export const expectations = (text: string): { name: string; incorrect: boolean }[] =>
  [...text.matchAll(/^-- expect (\S+): (\S+)/gm)].map(([, name, verdict]) => ({
    name,
    incorrect: verdict === 'incorrect',
  }));

/** The text of a file in test/calculi. A `.laws` file is read after the calculus of an example. */
export const testText = (name: string, base?: string): string =>
  base === undefined
    ? textOf(`packages/ground/test/calculi/${name}.inp`)
    : textOf(`examples/${base}.inp`).replace(/^-- expect .*$/gm, '') +
      textOf(`packages/ground/test/calculi/${name}.laws`);
export const testCalculus = (name: string): Calculus => calculusOf(testText(name));

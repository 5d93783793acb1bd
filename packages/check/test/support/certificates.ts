/** Input files, their certificates, and certificates as data that a test may edit. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkCertificate, createChecker, type CheckOptions } from '@lrsx/check';
import { prove, type ProveOptions } from '@lrsx/prove';
import { parseCalculus, type Calculus } from '@lrsx/syntax';
import { isLeft, type Either } from 'fp-ts/lib/Either.js';

export function sure<Value>(either: Either<unknown, Value>): Value {
  if (isLeft(either)) throw new Error(JSON.stringify(either.left));
  return either.right;
}

export const example = (name: string) => readFileSync(join(__dirname, '../../../../examples', `${name}.inp`), 'utf8');

export const read = (text: string) => sure(parseCalculus(text));

export const proved = async (calculus: Calculus, options: ProveOptions = {}) =>
  sure(await prove(calculus, { certificate: true, refute: false, ...options }));

/** The reason for rejecting the lines, or `accepted`. */
export async function verdictOn(calculus: Calculus, lines: readonly string[], options?: CheckOptions) {
  const result = await checkCertificate(calculus, lines, options);
  return isLeft(result) ? result.left : 'accepted';
}

/** An executor for one calculus that checks a unit again only if it, or what it takes from the header, has changed. */
export function remembering(): CheckOptions {
  const check = createChecker();
  const known = new Map<string, Map<string, ReturnType<typeof check>>>();
  const run = async (task: Parameters<typeof check>[0]) => {
    const { deterministic, closures, derived } = JSON.parse(task.header);
    const key = JSON.stringify([deterministic, closures, derived]);
    const units = known.get(key) ?? new Map();
    known.set(key, units);
    if (!units.has(task.unit)) units.set(task.unit, check(task));
    return units.get(task.unit);
  };
  return { executor: { concurrency: 1, run } };
}

/** The lines, with line `at` parsed, edited in place and printed again. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export function edited(lines: readonly string[], at: number, edit: (json: any) => unknown): string[] {
  const json = JSON.parse(lines[at]);
  edit(json);
  return lines.with(at, JSON.stringify(json));
}

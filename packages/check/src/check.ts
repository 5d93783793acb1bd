/** Replays a certificate against a calculus. It confirms a verdict only if every line of the certificate is valid. */
import type { Calculus } from '@lrsx/syntax';
import { isLeft, left, right, type Either } from 'fp-ts/lib/Either.js';
import { Basis } from './basis.js';
import { conclude, createChecker, type CheckTask, type CheckTaskResult } from './diagrams.js';
import { decodeHeader, demand, meaningOf, type Header } from './format.js';
import { reasonOf, withKind, type Conclusions, type Confirmed, type LineChecker } from './frame.js';
import { checkRefutations } from './refutation.js';
import { checkTheorems } from './theorems.js';

/** The kinds of line besides the units, in the order in which they are checked. */
const KINDS: ReadonlyMap<unknown, LineChecker> = new Map([
  ['theorem', checkTheorems],
  ['refutation', checkRefutations],
]);

/** How to check. */
export interface CheckOptions {
  /** Runs `createChecker()` elsewhere, `concurrency` tasks at a time. By default they run in the calling thread. */
  readonly executor?: { readonly concurrency: number; run(task: CheckTask): Promise<CheckTaskResult> };
}

/** The header, if it is about this calculus. */
function headerFor(calculus: Calculus, line: string): Header {
  const header = decodeHeader(line);
  const meaning = meaningOf(calculus);
  for (const part of Object.keys({ ...meaning, ...header.calculus }))
    demand(header.calculus[part] === meaning[part], `it was made for another input: the two differ in "${part}"`);
  return header;
}

const usesDiagrams = ({ closures, derived, goals, claims }: Header): boolean =>
  [closures, derived, goals, claims].some((part) => part.length > 0);

/** One conclusion for each name. `correct` says more than `convergence-equivalent`, and so does `incorrect`. */
function merge(a: Conclusions, b: Partial<Conclusions>): Conclusions {
  const refuted = [...new Set([...a.refuted, ...(b.refuted ?? [])])];
  const results = new Map<string, Confirmed>();
  for (const each of [...a.results, ...(b.results ?? [])]) {
    if (refuted.includes(each.name)) demand(each.verdict !== 'correct', `it both proves and refutes ${each.name}`);
    else if (results.get(each.name)?.verdict !== 'correct') results.set(each.name, each);
  }
  const should = new Map(a.should.map((each) => [each.name, each]));
  for (const each of b.should ?? []) {
    const { verdict } = should.get(each.name) ?? each;
    demand(verdict === each.verdict, `it both proves and refutes ${each.name} for should-convergence`);
    should.set(each.name, each);
  }
  return { results: [...results.values()], refuted, should: [...should.values()] };
}

/** All that the lines of a certificate show, or the reason to reject it. Fails only if `lines` or the executor does. */
export async function replayCertificate(
  calculus: Calculus,
  lines: Iterable<string> | AsyncIterable<string>,
  { executor }: CheckOptions = {},
): Promise<Either<string, Conclusions>> {
  const here = createChecker();
  const task = { calculus: JSON.stringify(calculus), header: '' };
  const results: CheckTaskResult[] = [];
  const others: { readonly kind: unknown }[] = [];
  const running = new Set<Promise<void>>();
  const failures: unknown[] = [];
  let header: Header | undefined;
  // Only for a certificate with diagrams: most calculi are outside their method.
  let basis: Basis | undefined;
  let rejected = false;
  const record = (at: number, result: CheckTaskResult): void => {
    results[at] = result;
    rejected ||= isLeft(result);
  };
  for await (const line of lines) {
    if (rejected || failures.length > 0) break;
    if (line.trim() === '') continue;
    const other = header?.version === 2 ? withKind(line) : undefined;
    if (!header) {
      try {
        header = headerFor(calculus, (task.header = line));
        if (usesDiagrams(header)) basis = new Basis(calculus, header);
      } catch (error) {
        return left(reasonOf(error));
      }
    } else if (other) others.push(other);
    else if (executor) {
      const at = results.push(left('a unit was not checked')) - 1;
      const run = executor.run({ ...task, unit: line }).then(
        (result) => record(at, result),
        (error: unknown) => void failures.push(error),
      );
      running.add(run);
      void run.then(() => running.delete(run));
      if (running.size > executor.concurrency) await Promise.race(running);
    } else record(results.length, here({ ...task, unit: line }));
  }
  await Promise.all(running);
  if (failures.length > 0) throw failures[0];
  if (!header) return left('it is empty');
  const rejection = results.find(isLeft);
  if (rejection) return rejection;
  try {
    for (const { kind } of others)
      demand(KINDS.has(kind), `a line has the unknown kind ${JSON.stringify(kind).slice(0, 40)}`);
    const findings = results.flatMap((result) => (isLeft(result) ? [] : [result.right]));
    let conclusions: Conclusions = basis ? conclude(basis, findings) : { results: [], refuted: [], should: [] };
    for (const [kind, checkLines] of KINDS) {
      const own = others.filter((other) => other.kind === kind);
      if (own.length > 0) conclusions = merge(conclusions, checkLines(calculus, own, conclusions));
    }
    return right(conclusions);
  } catch (error) {
    return left(reasonOf(error));
  }
}

/** `replayCertificate`, with only the transformations that are proved. */
export async function checkCertificate(
  calculus: Calculus,
  lines: Iterable<string> | AsyncIterable<string>,
  options?: CheckOptions,
): Promise<Either<string, readonly Confirmed[]>> {
  const outcome = await replayCertificate(calculus, lines, options);
  return isLeft(outcome) ? outcome : right(outcome.right.results);
}

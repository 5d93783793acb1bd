/** What `terminate` and `induct` share: the built-in prover with its proofs rechecked, its text, and the exports. */
import { checkTermination } from '@lrsx/check';
import { explainTermination, terminate, toCpf, type CpfVersion, type TerminationResult } from '@lrsx/terminate';
import { printTrsTerm, toAri, toItrs, toWst, type RewriteSystem } from '@lrsx/trs-encode';
import { Option, type Command } from 'commander';
import { isLeft, right, type Either } from 'fp-ts/lib/Either.js';
import { jsonText, positiveNumber } from './command.js';
import { Failure, INTERNAL_ERROR } from './failure.js';

const FORMATS = ['wst', 'itrs', 'ari', 'cpf', 'cpf3'] as const;

/** The options that `withProverOptions` adds. */
export interface ProverOptions {
  readonly effort: number;
  readonly timeout: number;
  readonly export?: (typeof FORMATS)[number];
  readonly json?: boolean;
}

/** The exit code of `induct` for each answer; the same as that of `prove` for the like verdict. */
export const EXIT_CODES = { YES: 0, NO: 1, MAYBE: 3 } as const;

const MAX_LISTED_PAIRS = 20;

/** Adds the options of both commands. */
export const withProverOptions = (command: Command): Command =>
  command
    .option('--effort <factor>', 'how much work the built-in prover may do', positiveNumber, 10)
    .option('--timeout <seconds>', 'the time for each run of a prover', positiveNumber, 60)
    .addOption(
      new Option('--export <format>', 'print the problem, or for cpf and cpf3 the built-in proof').choices(FORMATS),
    );

/** The built-in prover's result. A `YES` has passed the checker. */
export function proveBuiltIn(system: RewriteSystem, { effort, timeout }: ProverOptions): TerminationResult {
  const deadline = Date.now() + timeout * 1000;
  const result = terminate(system, { effort, shouldStop: () => Date.now() > deadline });
  const checked = result.answer === 'YES' ? checkTermination(system, result.proof) : right(true);
  if (isLeft(checked)) throw new Failure(`lrsx: internal error: ${checked.left}`, INTERNAL_ERROR);
  return result;
}

/** The reason for `result`, in lines for a person. */
export function reasonsFor(system: RewriteSystem, result: TerminationResult): string[] {
  if (result.answer === 'YES') return explainTermination(system, result.proof);
  if (result.answer === 'NO') {
    const terms = result.loop.terms.map((term, i) => `  ${i === 0 ? ' ' : '→'} ${printTrsTerm(term)}`);
    return ['The last term contains an instance of the first, so these steps repeat for ever:', ...terms];
  }
  const listed = result.open.slice(0, MAX_LISTED_PAIRS).map((pair) => `  ${pair}`);
  const more = result.open.length > listed.length ? [`  and ${result.open.length - listed.length} more`] : [];
  return [`No answer: ${result.reason}${listed.length > 0 ? ':' : '.'}`, ...listed, ...more];
}

/** What `--export` prints. Throws a `Failure` if the format cannot express the system, or there is no proof. */
export function exported(system: RewriteSystem, file: string, options: ProverOptions): string {
  const proof = (version: CpfVersion) => (): Either<string, string> => {
    const result = proveBuiltIn(system, options);
    if (result.answer === 'YES') return toCpf(system, result.proof, version);
    throw new Failure(
      `${file}: there is no proof to export: the answer is ${result.answer}`,
      EXIT_CODES[result.answer],
    );
  };
  const format = options.export ?? 'wst';
  const text = { wst: () => right(toWst(system)), itrs: toItrs, ari: toAri, cpf: proof(2), cpf3: proof(3) }[format](
    system,
  );
  if (isLeft(text)) throw new Failure(`${file}: ${text.left}`);
  return options.json ? jsonText({ version: 1, format, text: text.right }) : text.right;
}

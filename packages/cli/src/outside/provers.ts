/**
 * AProVE and CeTA, as the original tool runs them. `certified` means that CeTA accepted the proof for this very problem
 * and this very claim. A `NO` for a system with closures is never passed on, since it may only reflect free variables.
 */
import { existsSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { freeVariables, toItrs, toWst, toXtc, type RewriteSystem } from '@lrsx/trs-encode';
import { isLeft } from 'fp-ts/lib/Either.js';
import { Failure } from '../failure.js';
import { runProgram, type Run } from './program.js';

/** Which programs to run, and for how long. */
export interface OutsideOptions {
  /** The folder with `aprove.jar` and `ceta`. */
  readonly path: string;
  readonly java: string;
  /** The time for each run of a program. */
  readonly seconds: number;
  readonly signal?: AbortSignal;
}

/** One run of a program. `status` is for scripts, and `message` says the same to a person. */
export interface OutsideStep {
  readonly program: 'aprove' | 'ceta';
  readonly input: 'wst' | 'itrs' | 'cpf';
  readonly status:
    | ('yes' | 'no' | 'no-by-free-variables' | 'maybe')
    | ('certified' | 'rejected' | 'unsupported')
    | ('error' | 'timeout' | 'interrupted');
  readonly message: string;
}

/** What the programs established together. */
export interface OutsideResult {
  readonly answer: 'YES' | 'NO' | 'MAYBE';
  readonly certified: boolean;
  readonly steps: readonly OutsideStep[];
}

type Outcome = Pick<OutsideStep, 'status' | 'message'>;

/** AProVE gets this share of the time on top of its own limit, to start and to print. */
const GRACE = 0.25;

const firstLine = (text: string): string => text.trimStart().split('\n', 1)[0].trim();
const excerpt = (text: string): string => text.replace(/\s+/g, ' ').trim().slice(0, 300) || 'no output';

/** The outcome of a run that gave no answer. A program that cannot be started is a fault of the set-up. */
function unanswered(name: string, program: string, run: Run): Outcome {
  switch (run.kind) {
    case 'missing':
      throw new Failure(`${program}: cannot run ${name}: ${run.cause}`);
    case 'timeout':
      return { status: 'timeout', message: `${name} did not end in time and was stopped.` };
    case 'interrupted':
      return { status: 'interrupted', message: `${name} was interrupted.` };
    case 'flooded':
      return { status: 'error', message: `${name} printed too much and was stopped.` };
    case 'exited': {
      const end = run.code === null ? 'ended by a signal' : `exit code ${run.code}`;
      return { status: 'error', message: `${name} failed (${end}): ${excerpt(`${run.stderr} ${run.stdout}`)}` };
    }
  }
}

async function aprove(
  input: 'wst' | 'itrs',
  text: string,
  folder: string,
  options: OutsideOptions,
): Promise<Outcome & { readonly proof: string }> {
  const { path, java, seconds, signal } = options;
  const file = join(folder, input === 'wst' ? 'problem.trs' : 'problem.itrs');
  await writeFile(file, text);
  // CPF has no proofs for integer systems.
  const format = input === 'wst' ? ['-p', 'cpf', '-C', 'ceta'] : [];
  const args = [
    '-ea',
    '-jar',
    resolve(path, 'aprove.jar'),
    '-m',
    'wst',
    ...format,
    '-t',
    `${Math.ceil(seconds)}`,
    file,
  ];
  const program = basename(java) === java ? java : resolve(java);
  const run = await runProgram(program, args, { folder, seconds: seconds * (1 + GRACE), signal });
  // It exits with 0 on `ERROR` too, so only the first line tells.
  const stdout = run.kind === 'exited' && run.code === 0 ? run.stdout.trimStart() : '';
  const answer = firstLine(stdout);
  const proof = stdout.slice(answer.length).trimStart();
  const message = `AProVE answers ${answer}${input === 'itrs' ? ' for the integer system' : ''}.`;
  if (answer === 'YES') return { status: 'yes', message, proof };
  if (answer === 'NO') return { status: 'no', message, proof };
  if (answer === 'MAYBE') return { status: 'maybe', message, proof };
  if (answer === 'KILLED') return { status: 'timeout', message: 'AProVE ran out of time.', proof };
  return { ...unanswered('AProVE', java, run), proof };
}

async function ceta(
  system: RewriteSystem,
  terminates: boolean,
  proof: string,
  folder: string,
  options: OutsideOptions,
): Promise<Outcome> {
  const claim = terminates ? '<terminating/>' : '<nonterminating/>';
  // Given the proof alone, CeTA would certify any claim about any system.
  const files = Object.entries({ 'problem.xml': toXtc(system), 'claim.xml': claim, 'proof.cpf': proof });
  for (const [name, text] of files) await writeFile(join(folder, name), text);
  const program = resolve(options.path, 'ceta');
  const args = files.map(([name]) => join(folder, name));
  const run = await runProgram(program, args, { folder, seconds: options.seconds, signal: options.signal });
  if (run.kind !== 'exited') return unanswered('CeTA', program, run);
  const answer = firstLine(run.stdout);
  if (answer === 'CERTIFIED' && run.code === 0) return { status: 'certified', message: 'CeTA certifies the proof.' };
  if (answer === 'REJECTED') return { status: 'rejected', message: `CeTA rejects the proof: ${excerpt(run.stderr)}` };
  if (answer !== 'UNSUPPORTED') return unanswered('CeTA', program, run);
  return { status: 'unsupported', message: `CeTA does not support the proof: ${excerpt(run.stderr)}` };
}

async function runBoth(system: RewriteSystem, folder: string, options: OutsideOptions): Promise<OutsideResult> {
  const { proof, ...first } = await aprove('wst', toWst(system), folder, options);
  const guesses = system.closures.length > 0 || system.rules.some((rule) => freeVariables(rule).length > 0);
  const steps: OutsideStep[] = [{ program: 'aprove', input: 'wst', ...first }];
  if (first.status === 'yes' || (first.status === 'no' && !guesses)) {
    const check = await ceta(system, first.status === 'yes', proof, folder, options);
    steps.push({ program: 'ceta', input: 'cpf', ...check });
    const certified = check.status === 'certified';
    return { answer: !certified ? 'MAYBE' : first.status === 'yes' ? 'YES' : 'NO', certified, steps };
  }
  if (first.status === 'no') {
    const message =
      'AProVE answers NO for the encoding of closures, where it reads a free variable as any term. ' +
      'That says nothing about the diagrams.';
    steps[0] = { ...steps[0], status: 'no-by-free-variables', message };
  }
  const integers = toItrs(system);
  if (!guesses || isLeft(integers) || first.status === 'interrupted')
    return { answer: 'MAYBE', certified: false, steps };
  const { status, message } = await aprove('itrs', integers.right, folder, options);
  steps.push({ program: 'aprove', input: 'itrs', status, message });
  return { answer: status === 'yes' ? 'YES' : 'MAYBE', certified: false, steps };
}

/** Asks AProVE and CeTA about the system of some diagrams. Throws a `Failure` if a program is missing. */
export async function proveOutside(system: RewriteSystem, options: OutsideOptions): Promise<OutsideResult> {
  const missing = ['aprove.jar', 'ceta'].filter((name) => !existsSync(resolve(options.path, name)));
  if (missing.length > 0)
    throw new Failure(
      `${options.path}: missing ${missing.join(' and ')}; without atp-path the built-in prover is used`,
    );
  const folder = await mkdtemp(join(tmpdir(), 'lrsx-atp-'));
  try {
    return await runBoth(system, folder, options);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** The termination problems of a proof as files for outside provers. */
import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { ProofResult } from '@lrsx/prove';
import { toCpf, type TerminationProof } from '@lrsx/terminate';
import { toAri, toItrs, toWst, type RewriteSystem } from '@lrsx/trs-encode';
import { isRight, right, type Either } from 'fp-ts/lib/Either.js';
import { checkOutputs, removeOutput, writeAtomically } from './output.js';
import type { Terminal } from './terminal.js';

/** The writer for each extension. A `Left` says that the format cannot express the problem. */
const FORMATS: Readonly<Record<string, (system: RewriteSystem, proof: TerminationProof) => Either<string, string>>> = {
  trs: (system) => right(toWst(system)),
  itrs: toItrs,
  ari: toAri,
  cpf: (system, proof) => toCpf(system, proof, 2),
  cpf3: (system, proof) => toCpf(system, proof, 3),
};

/** File systems allow 255 bytes for a name. */
const MAX_STEM = 255 - '.commuting.itrs'.length;

/** The start of a law's file names: its percent-encoded name or, if that is too long, its first letters and a hash. */
function stemOf(name: string): string {
  const encoded = encodeURIComponent(name);
  if (encoded.length <= MAX_STEM) return encoded;
  const start = [...name.replace(/[^\p{L}\p{N}-]/gu, '_')].slice(0, 40).join('');
  return `${start}+${createHash('sha256').update(name).digest('hex').slice(0, 16)}`;
}

/**
 * Writes `NAME.DIRECTION.FORMAT` into `folder`, for each format that can express the problem. Other files of these
 * names are from an earlier run: they are removed if the law is settled, and else only pointed out.
 */
export async function exportProblems(
  { results }: ProofResult,
  folder: string,
  inputs: readonly string[],
  terminal: Terminal,
): Promise<void> {
  for (const result of results) {
    const older: string[] = [];
    for (const direction of ['forking', 'commuting'] as const)
      for (const [extension, write] of Object.entries(FORMATS)) {
        const path = join(folder, `${stemOf(result.name)}.${direction}.${extension}`);
        const { termination } = result[direction];
        const text = termination && write(termination.system, termination.proof);
        if (text && isRight(text)) {
          checkOutputs([path], inputs);
          await writeAtomically(path, text.right);
        } else if (statSync(path, { throwIfNoEntry: false })?.isFile()) older.push(path);
      }
    const remove = result.verdict !== 'unknown';
    for (const path of older) {
      if (remove) {
        checkOutputs([path], inputs);
        removeOutput(path);
      }
      const fate = remove ? 'removed' : 'kept';
      terminal.err(
        `${path}: warning: ${fate} this file of an earlier run; ${result.name} is now ${result.verdict}, with no such problem\n`,
      );
    }
  }
}

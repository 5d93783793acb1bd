/** The termination problems of a proof as files for outside provers. */
import type { ProofResult } from '@lrsx/prove';
import { toCpf } from '@lrsx/terminate';
import { toAri, toItrs, toWst } from '@lrsx/trs-encode';
import { isRight, right } from 'fp-ts/lib/Either.js';

/** File names with their texts: `NAME.DIRECTION.FORMAT`, for each format that can express the problem. */
export const problemFiles = ({ results }: ProofResult): [string, string][] =>
  results.flatMap((result) =>
    (['forking', 'commuting'] as const).flatMap((direction) => {
      const { termination } = result[direction];
      if (!termination) return [];
      const { system, proof } = termination;
      const formats = {
        trs: right(toWst(system)),
        itrs: toItrs(system),
        ari: toAri(system),
        cpf: toCpf(system, proof),
      };
      return Object.entries(formats).flatMap(([extension, text]): [string, string][] =>
        isRight(text) ? [[`${encodeURIComponent(result.name)}.${direction}.${extension}`, text.right]] : [],
      );
    }),
  );

/** From diagrams to the text of their rewrite system, in one call. */
import { diagramCodec, parseDiagrams, printArrow, printDiagram, unwrap, type Diagram, type Result } from '@lrsx/syntax';
import { checked, refuse } from '@lrsx/syntax/internal';
import { isLeft, right } from 'fp-ts/lib/Either.js';
import { encodeDiagrams, missingLabels } from './encode.js';
import { toAri, toItrs, toWst, toXtc } from './exports.js';
import type { RewriteSystem } from './system.js';

/** How to write the rewrite system of some diagrams. */
export interface SystemOptions {
  /** The format of a termination prover. The default is `wst`. */
  readonly format?: 'wst' | 'xtc' | 'itrs' | 'ari';
  /** Whether an answer may have a reduction step. The default, true, is right for every calculus. */
  readonly answersReduce?: boolean;
  /** Allows a join to use a transformation that has no diagrams here. Termination then proves nothing by itself. */
  readonly partial?: boolean;
}

const WRITERS = {
  wst: (system: RewriteSystem) => right(toWst(system)),
  xtc: (system: RewriteSystem) => right(toXtc(system)),
  itrs: toItrs,
  ari: toAri,
};

function textOf(diagram: Diagram): string {
  const decoded = diagramCodec.decode(diagram);
  return isLeft(decoded)
    ? refuse('malformed-diagram', 'diagrams are text, or a list of objects of the type Diagram')
    : printDiagram(decoded.right);
}

/** The rewrite system whose innermost termination is the induction for these diagrams, as a termination prover reads it. */
export const rewriteSystemOf = (diagrams: string | readonly Diagram[], options?: SystemOptions): Result<string> =>
  checked(() => {
    const { format = 'wst', answersReduce = true, partial } = options ?? {};
    if (!Object.hasOwn(WRITERS, format)) refuse('bad-option', `the formats are ${Object.keys(WRITERS).join(', ')}`);
    // Data takes the way through text, for the reader checks what makes a diagram.
    const read = unwrap(
      parseDiagrams(typeof diagrams === 'string' ? diagrams : [diagrams].flat().map(textOf).join('\n'), '<diagrams>'),
    );
    const missing = missingLabels(read).map(printArrow);
    if (missing.length > 0 && !partial)
      refuse(
        'missing-diagrams',
        `the joins use ${missing.join(', ')}, for which there is no diagram`,
        'add their diagrams, or set the option partial',
      );
    const written = WRITERS[format](encodeDiagrams(read, { answersReduce }));
    return isLeft(written) ? refuse('format', written.left) : written.right;
  });

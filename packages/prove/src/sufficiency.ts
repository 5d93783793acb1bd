/** Which classes of contexts stand for all, and in which of them the prover works. */
import { isClosedUnder } from '@lrsx/check';
import { isSufficient, SURFACE } from '@lrsx/overlaps/internal';
import type { Theory } from '@lrsx/diagrams/internal';
import type { Calculus } from '@lrsx/syntax';
import { ALL_CONTEXTS } from '@lrsx/syntax/internal';
import type { Entry } from './pool.js';
import type { Workshop } from './workshop.js';

export interface Sufficiency {
  /** The classes for which the context lemma is a theorem. */
  readonly established: readonly string[];
  /** The class that laws are closed under: a declared one, or else one that does not depend on how laws are spelt. */
  readonly cls: string;
}

export function sufficiencyOf(theory: Theory, { sufficient }: Calculus): Sufficiency {
  const { classes } = theory;
  const established = [...new Set([ALL_CONTEXTS, ...sufficient, ...classes.names, SURFACE])].filter((name) =>
    isSufficient(theory, name),
  );
  const within = (inner: string, outer: string): boolean => classes.includes(classes.get(outer), classes.get(inner));
  const proper = established.filter((name) => !within(ALL_CONTEXTS, name));
  // A class of the file goes before the computed one, since the helpers of the file are written with it.
  const own = proper.filter((name) => name !== SURFACE && within(SURFACE, name));
  const narrowest = own.find((name) => own.every((other) => within(name, other)));
  const declared = sufficient.find((name) => established.includes(name)) ?? sufficient[0];
  return { established, cls: declared ?? narrowest ?? proper.at(-1) ?? ALL_CONTEXTS };
}

/** Whether the transformation applies in all contexts of the workshop's class. */
export const isWide = ({ pool, sufficiency }: Workshop, { moves }: Entry): boolean =>
  moves.every((move) => isClosedUnder(pool.theory, move, sufficiency.cls));

/**
 * The classes that the prover prints after `^`: `*` for all contexts, `C&T` for an intersection and `C&!T` for a
 * difference. In a file each becomes an ordinary grammar under an ordinary name, so no later stage knows of them.
 */
import { isLeft } from 'fp-ts/lib/Either.js';
import type { ClassDefinition, Signature } from '../calculus.js';
import { ALL_CONTEXTS, compileClasses, type ContextClasses } from '../classes/classes.js';
import { definitionsOf, identity } from '../classes/present.js';
import { ClassTooLarge } from '../classes/work.js';
import { substitute } from '../substitution.js';
import { HOLE, NO_CONSTRAINTS, type Term } from '../term.js';
import { occurrences } from '../variables.js';
import { implicitClass } from './implicit.js';
import type { Language } from './language.js';
import type { Located } from './log.js';

/** The grammars of a class and of those that it leads to, or why there are none. */
function grammarsOf(classes: ContextClasses, written: string, name: string): ClassDefinition[] | string {
  try {
    const cls = classes.find(written);
    if (!cls) return 'it would allow less inside a more special frame, and no grammar does';
    if (cls.isEmpty) return 'no context belongs to it';
    const term: Term = { kind: 'context', name: 'D', cls: cls.name, body: HOLE };
    return [{ name, productions: [{ term, constraints: NO_CONSTRAINTS }] }, ...definitionsOf(classes, [cls.name])];
  } catch (thrown) {
    if (thrown instanceof ClassTooLarge) return 'its automaton would be too large';
    throw thrown;
  }
}

/** The same grammar, with `name` for the class of all contexts. */
const withAllNamed = ({ productions, ...rest }: ClassDefinition, name: string): ClassDefinition => ({
  ...rest,
  productions: productions.map(({ term, constraints }) => {
    const calls = occurrences([term]).filter(({ cls }) => cls === ALL_CONTEXTS);
    return {
      term: substitute(term, new Map(calls.map((call) => [call.name, identity({ ...call, cls: name })]))),
      constraints,
    };
  }),
});

/** Definitions for the derived classes that the file uses, beside its `classes`. */
export function derivedClasses(
  language: Language,
  signature: Signature,
  classes: readonly ClassDefinition[],
): ClassDefinition[] {
  const { log } = language;
  const all = language.nameFor(ALL_CONTEXTS);
  const everywhere = language.derived.has(ALL_CONTEXTS) ? [implicitClass(all, 'C', signature, language)] : [];
  const definitions = new Map(everywhere.map((definition) => [definition.name, definition]));
  const compound = [...language.derived].filter(([written]) => written !== ALL_CONTEXTS);
  if (compound.length === 0 || log.errors.length > 0) return everywhere;

  const refuse = (code: string, at: Located, cause: string): void =>
    log.error(code, at, `${at.text} is no class: ${cause}`);
  const compiled = language.classes.hasTermClasses
    ? undefined
    : compileClasses({ signature, classes: [...classes, ...everywhere] });
  for (const [written, at] of compound) {
    const found = !compiled
      ? 'where there are term classes, a class of contexts needs a grammar of its own'
      : isLeft(compiled)
        ? compiled.left.message
        : grammarsOf(compiled.right, written, language.nameFor(written));
    if (typeof found === 'string') refuse('derived-class', at, found);
    else
      for (const definition of found) {
        const name = definition.name === ALL_CONTEXTS ? all : definition.name;
        definitions.set(name, withAllNamed({ ...definition, name }, all));
      }
  }
  return [...definitions.values()];
}

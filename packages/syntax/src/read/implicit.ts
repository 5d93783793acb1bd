/** The classes that a file may use without defining them, as ordinary definitions over its whole language. */
import type { ArgumentType, ClassDefinition, Production, Signature } from '../calculus.js';
import { HOLE, LAMBDA, NO_CONSTRAINTS, type Term } from '../term.js';
import { VARIABLE_CHAIN_CLASS } from './class-names.js';
import type { Language } from './language.js';

/** The symbol that is strict in its first argument unless the file says otherwise. */
const APPLICATION = 'app';

const plain = (term: Term): Production => ({ term, constraints: NO_CONSTRAINTS });

/** The argument at `position` of a production, with `body` under its binders. */
function argument(type: ArgumentType, position: number, body: Term): Term {
  if (type === 'variable') return { kind: 'variable', name: `X_${position}` };
  let term = body;
  for (let k = type; k > 0; k--) term = { kind: 'bind', variable: `X_${position}_${k}`, body: term };
  return term;
}

function productions(name: string, kind: string, signature: Signature, language: Language): Production[] {
  const inner: Term = { kind: 'context', name, cls: name, body: HOLE };
  // Names with an underscore and a number are never taken for variables of a class such as `S`.
  const expression = (position: number): Term => ({ kind: 'meta', name: `S_${position}` });
  const enters = (symbol: string, position: number): boolean => {
    if (kind !== 'A') return kind === 'C' || symbol !== LAMBDA;
    return language.strict.get(symbol)?.positions.includes(position) ?? (symbol === APPLICATION && position === 1);
  };
  const frames = signature.symbols.flatMap(({ name: symbol, args: types }) => {
    const siblings = types.map((type, i) => argument(type, i + 1, expression(i + 1)));
    return types.flatMap((type, i) =>
      type !== 'variable' && enters(symbol, i + 1)
        ? [plain({ kind: 'apply', symbol, args: siblings.with(i, argument(type, i + 1, inner)) })]
        : [],
    );
  });
  if (kind === 'A' || !signature.letrec) return frames;
  const rest = { kind: 'environment', name: 'E' } as const;
  return [
    ...frames,
    plain({ kind: 'letrec', env: [{ kind: 'binding', variable: 'X', body: inner }, rest], body: expression(1) }),
    {
      term: { kind: 'letrec', env: [rest], body: inner },
      constraints: { ...NO_CONSTRAINTS, nonEmptyEnvironments: ['E'] },
    },
  ];
}

/** The class `name` with the contexts of the implicit class `kind`. */
export const implicitClass = (
  name: string,
  kind: string,
  signature: Signature,
  language: Language,
): ClassDefinition => ({
  name,
  productions: [plain(HOLE), ...(kind === VARIABLE_CHAIN_CLASS ? [] : productions(name, kind, signature, language))],
});

/**
 * Definitions for the classes that are used and not defined: `A` has its hole along strict positions, `T` anywhere but
 * under `\`, `C` anywhere, and `VV` holds the empty context alone.
 */
export function implicitClasses(language: Language, signature: Signature): ClassDefinition[] {
  return [...language.usedClasses]
    .filter(([name]) => !language.classes.defined.has(name))
    .map(([name, at]) => {
      const definition = implicitClass(name, name, signature, language);
      if (name === 'A' && definition.productions.length === 1)
        language.log.warn(
          'no-strict-position',
          at,
          'the class A is not defined and no symbol is strict, so A holds only the empty context',
          'define A, or give strict positions as in f[1] S1 S2',
        );
      return definition;
    });
}

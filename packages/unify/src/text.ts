/** Unification from text to text. */
import {
  compileClasses,
  formatDiagnostic,
  parseCalculus,
  printConstraints,
  printEnvironment,
  printTerm,
  printValue,
} from '@lrsx/syntax';
import { isLeft } from 'fp-ts/lib/Either.js';
import type { Budget } from './state.js';
import type { Unifier } from './general/finish.js';
import { unify } from './unify.js';

/** A unifier in input syntax. */
export interface PrintedUnifier {
  /** By meta-variable. Those that stay as they are have no entry. */
  readonly values: Readonly<Record<string, string>>;
  readonly constraints: string;
  readonly term: string;
  /** Each as `env =?= env`. */
  readonly residual: readonly string[];
}

/** What `unifyText` needs besides the two expressions. */
export interface TextOptions extends Budget {
  /** Definitions of context classes, as in an input file. `A`, `T` and `C` need none. */
  readonly definitions?: string;
  /** Constraints, as they stand after `where`. */
  readonly where?: string;
}

/** Writes a unifier in input syntax. */
export const printUnifier = ({ substitution, constraints, term, residual }: Unifier): PrintedUnifier => ({
  values: Object.fromEntries([...substitution].map(([name, value]) => [name, printValue(value)])),
  constraints: printConstraints(constraints),
  term: printTerm(term),
  residual: residual.map(([a, b]) => `${printEnvironment(a)} =?= ${printEnvironment(b)}`),
});

/** Unifies two expressions given as text. With `errors` there are no unifiers, and the set is not `complete`. */
export function unifyText(
  left: string,
  right: string,
  { definitions = '', where, ...budget }: TextOptions = {},
): { readonly unifiers: readonly PrintedUnifier[]; readonly complete: boolean; readonly errors: readonly string[] } {
  const failure = (errors: readonly string[]): ReturnType<typeof unifyText> => ({
    unifiers: [],
    complete: false,
    errors,
  });
  const calculus = parseCalculus(`${left} =?= ${right}${where ? ` where ${where}` : ''}\n${definitions}`);
  if (isLeft(calculus)) return failure(calculus.left.map(formatDiagnostic));
  const classes = compileClasses(calculus.right);
  const [equation] = calculus.right.equations;
  if (!equation) return failure(['the two texts make no equation']);
  const solved = isLeft(classes) ? classes : unify(classes.right, equation, budget);
  if (isLeft(solved)) return failure([formatDiagnostic(solved.left)]);
  return { unifiers: solved.right.unifiers.map(printUnifier), complete: solved.right.complete, errors: [] };
}

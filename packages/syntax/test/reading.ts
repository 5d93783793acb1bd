/** What the tests of the readers and printers share. */
import { readdirSync, readFileSync } from 'node:fs';
import { left, right, type Either } from 'fp-ts/lib/Either.js';
import { formatDiagnostic, parseCalculus, type Calculus, type Diagnostic, type Resolver } from '../src/index.js';

type Result<A> = Either<readonly Diagnostic[], A>;

export function accepted<A>(result: Result<A>): A {
  if (result._tag === 'Left') throw new Error(result.left.map(formatDiagnostic).join('\n'));
  return result.right;
}

export function refused(result: Result<unknown>): readonly Diagnostic[] {
  if (result._tag === 'Right') throw new Error('the input was accepted');
  return result.left;
}

export const codes = (result: Result<unknown>): string[] => refused(result).map(({ code }) => code);

export const read = (source: string | Uint8Array): Calculus => accepted(parseCalculus(source));

/** The value without what depends on the layout of its text. */
export const meaning = (value: unknown): unknown =>
  JSON.parse(JSON.stringify(value, (key, part: unknown) => (key === 'place' || key === 'warnings' ? undefined : part)));

export const inMemory =
  (files: Record<string, string | Uint8Array>): Resolver =>
  (file) =>
    Object.hasOwn(files, file) ? right({ file, source: files[file] }) : left('there is no such file');

const EXAMPLES = `${__dirname}/../../../examples`;

export const example = (name: string): string => readFileSync(`${EXAMPLES}/${name}.inp`, 'utf8');

/** The examples that stand on their own. */
export const exampleNames = readdirSync(EXAMPLES)
  .filter((file) => file.endsWith('.inp'))
  .map((file) => file.slice(0, -4))
  .filter((name) => !/^import\b/m.test(example(name)));

/** Three lines that make a calculus. */
export const BASE = 'define A ::= [.] | (app A S)\n{SR,i} A[app i S] ==> A[S]\nANSWER i\n';

/** A file with every kind of statement. */
export const EVERYTHING = String.raw`
define A ::= [.] | (app A S)
define R ::= A | letrec E in A where E /= {} | A[seq A1 (\X.S)] where A1 /= [.]
declare sufficient T
declare prefix A T = (A,T)
declare fork A T = (A,A,T,(app [.1] [.2]))
{SR,lbeta,1} A[app (\X.S1) S2] ==> A[letrec X=S2 in S1] where (S2,\X.[.])
{SR,lapp} A[app (letrec E in S1) S2] ==> A[letrec E in app S1 S2] where E /= {}, (S2,letrec E in [.])
{SR,llet} letrec E in letrec E1 in S ==> letrec E; E1 in S where [E,letrec E1 in [.]]
{SR,cp-in,0} letrec VV|X,\Y.S|; E in D^A[var X] ==> letrec VV|X,\Y.S|; E in D^A[\Y.S] where D /= [.]
ANSWER \X.S
{gc,1} T[letrec E in S] ==> T[S] where E /= {}, (S,letrec E in [.])
{swap} C[split S1 X.Y.S2] ==> C[split S1 Y.X.S2] where (S1,dummy[] X.C)
union SR,lll = SR,llet | SR,lapp
union tidy = gc | swap
{SR,lll,+} A[letrec E in S] ==> letrec E in A[S] where A /= [.], E /= {}
declare cost SR,lbeta SR,lll
ignore swap
restrict tidy 2
"out" <- overlap (gc,1).l all
overlap (swap).r (SR,lbeta,1)
app S1 S2 =?= A[var X] where A /= [.]
`;

/** Five lines that make a calculus with values, substitution and integers. */
export const VALUES = String.raw`declare integers N
define V ::= N | var X | \X.S | true
define R ::= [.] | (app R S) | (app V R) | (add R S) | (add V R)
{SR,beta} R[app (\X.S) V] ==> R[S[X:=V]]
ANSWER V
`;

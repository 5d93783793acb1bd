/** The examples on offer, with titles, from easy to hard. */

/** An entry of the menu. The `name` of a shipped calculus is the one that `import` takes. */
export interface Example {
  readonly name: string;
  readonly title: string;
  readonly source: string;
}

/** What the page opens on. */
export const FIRST: Example = {
  name: 'first example',
  title: 'β by value: one right law, one wrong',
  source: String.raw`-- The call-by-value λ-calculus.
declare closed

-- Values, and evaluation contexts
define V ::= \X.S
define R ::= [.] | app R S | app V R

{SR,beta} R[app (\X.S) V] ==> R[S[X:=V]]
ANSWER V

-- Two laws. Change one, and see.
{beta-value} app (\X.S) V ==> S[X:=V]
{beta} app (\X.S1) S2 ==> S1[X:=S2]
`,
};

/** The titles of the shipped calculi, by group and name. */
export const TITLES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  'First steps': {
    simple: 'Boolean formulas',
    exceptions: 'Sequencing and exceptions',
    combinators: 'Lazy combinators',
    'stack-machine': 'Peephole rules of a stack machine',
  },
  'λ-calculi': {
    lambda: 'Call by value, one rule',
    closed: 'Call by value, closed programs',
    'by-name': 'Call by name: untyped PCF',
    'by-value': 'Call by value: let, pairs, Booleans',
    'call-by-value': 'Call by value without substitution',
  },
  Effects: {
    catch: 'Exceptions that carry a value',
    choice: 'Nondeterministic choice',
    output: 'Output',
    state: 'Mutable cells',
    callcc: 'First-class continuations',
  },
  Languages: {
    sorted: 'Two sorts of expression',
    numbers: 'Integer arithmetic',
    references: 'ML references',
    ml: 'An ML and its optimiser',
    minifier: 'A JavaScript-like language and its minifier',
  },
  'Call by need': {
    'lneed-gc': 'Garbage collection',
    'lneed-wrong': 'Plausible mistakes',
    'lneed-copy': 'Copying an abstraction',
    lneed: 'The laws of letrec',
    'lneed-seq': 'Strictness with seq',
    'lneed-choice': 'Sharing with choice',
    'compiler-laws': 'Rewrites of optimising compilers',
    lr: 'LR, a core of Haskell (slow)',
  },
};

/** The comments that state verdicts are for the tests, and would not follow an edit. */
const withoutExpectations = (source: string): string =>
  source.replace(/^-- (?:expect|should) \S+: .*\n?/gm, '').replace(/\n+$/, '\n');

/** The groups of the menu. A calculus with no title comes last, under its name. */
export function catalogue(shipped: Readonly<Record<string, string>>): { group: string; examples: Example[] }[] {
  const untitled = Object.keys(shipped).filter(
    (name) => !Object.values(TITLES).some((titles) => Object.hasOwn(titles, name)),
  );
  return Object.entries({ ...TITLES, More: Object.fromEntries(untitled.map((name) => [name, name])) })
    .map(([group, titles], i) => ({
      group,
      examples: [
        ...(i === 0 ? [FIRST] : []),
        ...Object.entries(titles).flatMap(([name, title]) =>
          Object.hasOwn(shipped, name) ? [{ name, title, source: withoutExpectations(shipped[name]) }] : [],
        ),
      ],
    }))
    .filter(({ examples }) => examples.length > 0);
}

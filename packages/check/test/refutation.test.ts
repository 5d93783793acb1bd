/** Certificates of `incorrect`: true ones are accepted, and each way to forge one is rejected for its own reason. */
import { meaningOf, replayCertificate } from '@lrsx/check';
import { refutationLine } from '@lrsx/check/internal';
import { edited, example, proved, read, sure, verdictOn } from './support/certificates.js';

const choice = read(`
  declare closed
  declare integers N
  define V ::= N | \\X.S
  define R ::= [.] | (app R S) | (app V R)
  {SR,beta}  R[app (\\X.S) V] ==> R[S[X:=V]]
  {SR,left}  R[or S1 S2] ==> R[S1]
  {SR,right} R[or S1 S2] ==> R[S2]
  {SR,spin}  R[loop] ==> R[loop]
  {SR,any}   R[any] ==> R[V]
  ANSWER N ==> got N
  {beta-name} app (\\X.S1) S2 ==> S1[X:=S2]
  {first}     or S1 S2 ==> S1
  {prune}     or S loop ==> S
  {guess}     any ==> or any 7
  {forget}    var X ==> 1`);

const header = JSON.stringify({
  ...{ format: 'lrsx-certificate', version: 2, calculus: meaningOf(choice), deterministic: false },
  ...{ closures: [], derived: [], goals: [], claims: [] },
});

/** A graph is written as its programs, each followed by the indices of its reducts. */
type Listed = [string, ...number[]][];
const forged = (name: string, before: Listed, after: Listed, observation = 'may'): string[] => {
  const graph = (nodes: Listed) => nodes.map(([program, ...next]) => ({ program, next }));
  return [
    header,
    JSON.stringify({ kind: 'refutation', name, observation, before: graph(before), after: graph(after) }),
  ];
};

test('refutations by a cycle, by an outcome and for should-convergence are accepted', async () => {
  const lines = [
    refutationLine(
      choice,
      'beta-name',
      { before: 'app (\\x.app (\\y.1) (\\z.var x)) loop', after: 'app (\\u.1) (\\v.loop)' },
      'may',
    ),
    refutationLine(choice, 'first', { before: 'app (\\x.var x) (or 1 2)', after: 'app (\\x.var x) 1' }, 'may'),
    refutationLine(choice, 'prune', { before: 'or 1 loop', after: '1' }, 'should'),
  ];
  expect(sure(await replayCertificate(choice, [header, ...(lines as string[])]))).toEqual({
    results: [],
    refuted: ['beta-name', 'first'],
    should: [{ name: 'prune', verdict: 'incorrect' }],
  });
});

test('programs that agree get no line', () =>
  expect(refutationLine(choice, 'prune', { before: 'or 1 loop', after: '1' }, 'may')).toBeUndefined());

const either: Listed = [['or 1 2', 1, 2], ['1'], ['2']];
const APART = 'do not tell its programs apart';

test.each<[string, string[], string]>([
  ['nothing', forged('first', either, [['1']]), 'accepted'],
  ['another law', forged('prune', either, [['1']]), 'no instance'],
  ['no law', forged('second', either, [['1']]), 'no transformation second'],
  ['another right side', forged('first', either, [['2']]), 'no instance'],
  ['an open program', forged('forget', [['var x']], [['1']]), 'programs are closed'],
  ['a foreign symbol', forged('first', [['or 1 ok', 1], ['1']], [['1']]), 'no ground expression of the language'],
  ['a made-up reduction', forged('first', [['or 1 1', 1], ['2']], [['1']]), 'does not reduce to program 2'],
  ['an edge to nowhere', forged('first', [['or 1 2', 7]], [['1']]), 'does not reduce to program 8'],
  ['a program out of reach', forged('first', [['or 1 1', 1], ['1'], ['2']], [['1']]), APART],
  [
    'a branch left out',
    forged(
      'prune',
      [
        ['or 1 loop', 1],
        ['loop', 1],
      ],
      [['1']],
    ),
    APART,
  ],
  ['a graph cut short', forged('prune', [['or 1 loop']], [['1']]), APART],
  ['a dead end cut short', forged('first', [['or 1 (or 1 1)', 1, 2], ['1'], ['or 1 1']], [['1']], 'should'), APART],
  ['outcomes as should-convergence', forged('first', either, [['1']], 'should'), APART],
  [
    'a few of infinitely many reducts',
    forged('guess', [['any', 1, 2, 3, 4], ['\\x.var x'], ['0'], ['1'], ['-1']], [['or any 7', 1], ['7']]),
    APART,
  ],
  ['a program twice', forged('first', [...either, ['1']], [['1']]), 'repeats an earlier one'],
  ['an empty graph', forged('first', either, []), 'is empty'],
  ['an observation', forged('first', either, [['1']], 'must'), 'a refutation is malformed'],
  ['a kind', [header, '{"kind":"oracle"}'], 'unknown kind "oracle"'],
])('forged: %s', async (_, lines, reason) => expect(await verdictOn(choice, lines)).toContain(reason));

test('the prover certifies what it refutes beside what it proves', async () => {
  const calculus = read(`${example('simple')}\n{wrong} top ==> bot`);
  const lines = (await proved(calculus, { refute: true, only: ['top', 'wrong'] })).certificate!;
  expect(sure(await replayCertificate(calculus, lines))).toMatchObject({
    results: [{ name: 'top' }],
    refuted: ['wrong'],
  });
  const renamed = edited(lines, lines.length - 1, (line) => (line.name = 'top'));
  expect(await verdictOn(calculus, renamed)).toContain('no instance');
  expect(
    await verdictOn(
      calculus,
      edited(lines, 0, (first) => (first.version = 1)),
    ),
  ).toContain('a unit is malformed');
});

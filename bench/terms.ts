/** Times `unify` and `match` alone, on first-order terms of growing size. Usage: npm run bench:terms */
import { match } from '@lrsx/match';
import { apply, meta, unwrap, type Term } from '@lrsx/syntax';
import { unify } from '@lrsx/unify';

const SIZES = [1_000, 10_000, 100_000];
const RUNS = 7;

/** A balanced tree of about that many nodes. */
function tree(nodes: number, leaf: (index: number) => Term): Term {
  const build = (from: number, to: number): Term => {
    const middle = (from + to) >> 1;
    return to - from === 1 ? leaf(from) : apply('f', build(from, middle), build(middle, to));
  };
  return build(0, nodes >> 1);
}

const constant = (i: number): Term => apply(`c${i % 7}`);
const unknown = (i: number): Term => meta(`S${i}`);

const PROBLEMS: Record<string, (nodes: number) => [typeof match, Term, Term]> = {
  'unify, a meta-variable at every other leaf': (nodes) => [
    unify,
    tree(nodes, (i) => (i % 2 ? unknown(i) : constant(i))),
    tree(nodes, (i) => (i % 2 ? constant(i) : unknown(i))),
  ],
  'unify, all leaves in one chain of equations': (nodes) => [
    unify,
    tree(nodes, (i) => unknown(i + 1)),
    tree(nodes, unknown),
  ],
  'match, a meta-variable at every leaf': (nodes) => [match, tree(nodes, unknown), tree(nodes, constant)],
  'match, one meta-variable for both halves': (nodes) => [
    match,
    apply('f', meta('S'), meta('S')),
    apply('f', tree(nodes / 2, constant), tree(nodes / 2, constant)),
  ],
};

/** The median of the processor time of a call, from the check of its input to the text of its one result. */
function milliseconds([solve, left, right]: [typeof match, Term, Term]): number {
  const times = Array.from({ length: RUNS }, () => {
    const start = process.cpuUsage();
    const { results, complete } = unwrap(solve(left, right)).toJSON();
    if (results.length !== 1 || !complete) throw new Error('the problem has one solution');
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  });
  return times.sort((a, b) => a - b)[RUNS >> 1];
}

const row = (cells: readonly string[]): void => console.log(`| ${cells.join(' | ')} |`);
row(['Problem', ...SIZES.map((nodes) => `${nodes.toLocaleString('en')} nodes`)]);
row(['Problem', ...SIZES].map(() => '---'));
for (const [name, problem] of Object.entries(PROBLEMS)) {
  // The first calls wait for the compiler.
  milliseconds(problem(SIZES[1]));
  row([name, ...SIZES.map((nodes) => `${Number(milliseconds(problem(nodes)).toPrecision(2))} ms`)]);
}

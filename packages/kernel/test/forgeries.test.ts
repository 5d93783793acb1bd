/** Proofs that no search would offer. Each breaks one demand of the kernel, and most are of a law that is wrong. */
import { replayTheorems, type Entry } from '@lrsx/kernel';
import { at, atom, Kernel, node, NO_FACTS, writeTypes } from '@lrsx/kernel/internal';
import type { Direction, Expression, Move, Node, Proof, Side, TermUnknown } from '@lrsx/kernel/internal';
import { parseCalculus, unwrap, type Calculus } from '@lrsx/syntax';
import { isLeft } from 'fp-ts/lib/Either.js';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const read = (...lines: string[]): Calculus => unwrap(parseCalculus(lines.join('\n')));
const trap = (name: string): Calculus => read(readFileSync(join(__dirname, 'traps', `${name}.inp`), 'utf8'));

/** The types of the terms that start with one of these symbols. */
function typesOf(calculus: Calculus, ...symbols: string[]): string {
  const { automaton, grammar } = new Kernel(calculus).semantics.space;
  return writeTypes(symbols.reduce((all, name) => all | automaton.typesOf(grammar.symbols.get(name)!), 0n));
}

const by = (move: Move, ...then: Proof[]): Proof => ({ move, then });
const same = by({ by: 'same' });
const steps = (...then: Proof[]): Proof => by({ by: 'steps' }, ...then);
const reduce = (rule: number, then: Proof): Proof => by({ by: 'reduce', rule, match: 0 }, then);
const claim = (then: Proof): Proof => by({ by: 'claim', claim: 0 }, then);
const use = by({ by: 'use', claim: 0 });
const absurd = (...factors: string[]): Proof => by({ by: 'absurd', factors });
const rewrite = (side: Side, theorem: string, backwards: boolean, then: Proof, path: number[] = []): Proof =>
  by({ by: 'rewrite', side, path, theorem, schema: 0, backwards, match: 0 }, then);
const evaluate = (path: number[], ...then: Proof[]): Proof =>
  by({ by: 'evaluate', theorem: 'evaluation 0', path }, ...then);

const direction = (...cases: Proof[]): Direction => ({ cases });
const law = (name: string, forth: Proof[], back: Proof[] = [], should = false): Entry => ({
  kind: 'equivalence',
  subject: { law: name },
  should,
  directions: [[direction(...forth), direction(...back)]],
});

/** The laws that the entries prove, or why the last of them fails. */
function verdict(calculus: Calculus, ...entries: Entry[]): string | readonly string[] {
  const result = replayTheorems(calculus, entries);
  if (isLeft(result)) return result.left.replace(`theorem ${entries.length} fails, because `, '');
  return [...result.right.correct, ...result.right.should];
}

describe('steps, claims and laws', () => {
  const [TICK, SPIN, LEFT, RIGHT, ANSWER] = [0, 1, 2, 3, 4];
  const calculus = read(
    '{SR,tick} delay S ==> S',
    '{SR,spin} loop ==> loop',
    '{SR,left} or S1 S2 ==> S1',
    '{SR,right} or S1 S2 ==> S2',
    'ANSWER true',
    '{tick} delay S ==> S',
    '{diverge} true ==> loop',
    '{late} delay true ==> delay loop',
    '{widen} delay loop ==> loop',
    '{prune} or true loop ==> true',
    '{spin} loop ==> true',
    '{pick} or true loop ==> loop',
  );
  const spins = claim(steps(use));
  const tick = law('tick', [steps(same)], [reduce(TICK, same)]);
  const prune = law('prune', [steps(same, spins)], [reduce(LEFT, same)]);
  const choice: Entry = {
    kind: 'equivalence',
    subject: { reduction: RIGHT },
    should: false,
    directions: [[null, direction(reduce(RIGHT, same))]],
  };
  const diverge = (proof: Proof): Entry => law('diverge', [proof], [spins]);
  const shouldPrune = (proof: Proof): Entry => law('prune', [proof], [reduce(LEFT, same)], true);
  const pick = (proof: Proof): Entry => law('pick', [proof], [spins]);
  const converges = steps(reduce(ANSWER, same));

  test('the honest proofs are accepted', () => {
    expect(verdict(calculus, tick, prune, choice)).toEqual(['tick', 'prune']);
  });

  test.each<[string, string, ...Entry[]]>([
    ['a law that the file lacks', 'there is no such rule', { ...law('other', []), directions: [] } as Entry],
    ['no schema', 'a proof has the wrong number of cases', { ...law('diverge', []), directions: [] } as Entry],
    ['no premise', 'a proof has the wrong number of cases', law('diverge', [], [spins])],
    ['a step left out', 'a proof has the wrong number of cases', pick(steps(same))],
    ['different sides', 'the two sides differ', diverge(same)],
    ['a step from an outcome', 'an outcome has no steps', diverge(steps(steps()))],
    ['an answer that is none', 'a reduction does not apply', diverge(converges)],
    [
      'a law by itself',
      'a step uses a law that is not proved yet',
      diverge(rewrite('left', 'law diverge', false, same)),
    ],
    ['a law that does not match', 'a law does not apply', tick, diverge(rewrite('left', 'law tick', false, same))],
    [
      'a place outside the term',
      'a path leads to no term',
      tick,
      diverge(rewrite('left', 'law tick', true, same, [0])),
    ],
    ['a rewritten outcome', 'a path leads to no term', tick, diverge(steps(rewrite('left', 'law tick', true, same)))],
    [
      'a choice made for the left side',
      'a step uses a direction that is not proved',
      choice,
      pick(rewrite('left', `reduction ${RIGHT}`, false, same)),
    ],
    ['a law in one direction', 'a law needs both directions', { ...choice, subject: { law: 'pick' } }],
    [
      'a law that poses as a reduction',
      'a law needs both directions',
      { ...choice, subject: { law: 'pick', reduction: RIGHT } },
    ],
    ['a claim used at once', 'a claim rests on itself', diverge(claim(use))],
    ['a circle of right steps', 'a claim rests on itself', diverge(claim(reduce(SPIN, use)))],
    [
      'a circle that takes its step back',
      'a claim rests on itself',
      tick,
      law('late', [claim(steps(rewrite('left', 'law tick', true, use)))], [steps(spins)]),
    ],
    ['a claim that was never made', 'a goal is no instance of its claim', diverge(use)],
    ['another goal than the claim', 'a goal is no instance of its claim', diverge(claim(steps(use)))],
    ['a claim made twice', 'two claims have one number', pick(steps(claim(use), spins))],
    ['an evaluation that is missing', 'a step uses an evaluation that is not proved yet', diverge(evaluate([]))],
    ['no progress for convergence', 'the left side may be stuck', diverge(by({ by: 'moves' }))],
    [
      'should-convergence first',
      'should-convergence rests on convergence, and on answers that cannot step',
      shouldPrune(same),
    ],
    [
      'should-convergence by convergence',
      'a step uses a law that is not proved yet',
      prune,
      shouldPrune(rewrite('left', 'law prune', false, same)),
    ],
    [
      'a loop that is never lost',
      'a claim rests on itself',
      prune,
      shouldPrune(by({ by: 'moves' }, same, claim(by({ by: 'moves' }, use)))),
    ],
    [
      'a claim about should-convergence for convergence',
      'a goal is no instance of its claim',
      law('widen', [steps(same)], [reduce(TICK, same)]),
      law('widen', [steps(reduce(TICK, same), claim(steps(use, same)))], [reduce(TICK, same)], true),
    ],
  ])('%s', (_, reason, ...entries) => expect(verdict(calculus, ...entries)).toBe(reason));

  const bridge = (then: Proof, theorem?: string): Proof => by({ by: 'bridge', left: [], right: [], theorem }, then);
  const counting = (name: string, counted: number[], forth: Proof, back: Proof): Entry => ({
    kind: 'equivalence',
    subject: { law: name },
    should: false,
    directions: [
      [
        { counted, cases: [forth] },
        { counted, cases: [back] },
      ],
    ],
  });

  test.each<[string, string, ...Entry[]]>([
    ['the law itself with no count', 'a law does not apply', diverge(bridge(same))],
    ['the law itself before any step', 'a law does not apply', counting('diverge', [SPIN], bridge(same), spins)],
    [
      'the law itself after a step that does not count',
      'a law does not apply',
      counting('spin', [TICK], steps(bridge(same)), spins),
    ],
    [
      'a count that the right side exceeds',
      'the right side makes more of the counted steps',
      counting('tick', [TICK], steps(same), reduce(TICK, same)),
    ],
    ['a bridge against the proved direction', 'a law does not apply', choice, pick(bridge(same, `reduction ${RIGHT}`))],
    ['a lemma that does not parse', 'there is no such rule', { ...choice, subject: { lemma: 'true ==>' } }],
    ['a lemma in one direction', 'a law needs both directions', { ...choice, subject: { lemma: 'true ==> loop' } }],
  ])('%s', (_, reason, ...entries) => expect(verdict(calculus, ...entries)).toBe(reason));

  test('a bridge takes no variable out of its scope', () => {
    const binding = read('ANSWER f X.var X', '{law} f X.var X ==> stuck');
    expect(verdict(binding, law('law', [by({ by: 'bridge', left: [0], right: [] }, same)]))).toBe(
      'two parts have different variables',
    );
  });

  test('a stuck program has no moves to stand for it', () => {
    const stuck = trap('lost-at-once');
    const choose = reduce(0, same);
    const may = law('law', [steps(same, steps())], [choose]);
    const should = law('law', [by({ by: 'moves' }, same, by({ by: 'moves' }))], [choose], true);
    expect(verdict(stuck, may)).toEqual(['law']);
    expect(verdict(stuck, may, should)).toBe('the left side may be stuck');
  });

  test('should-convergence needs answers that cannot step', () => {
    const waits = read('{SR,wait} wait ==> stuck', 'ANSWER wait', '{law} stuck ==> stuck');
    expect(verdict(waits, law('law', []), law('law', [], [], true))).toMatch(/answers that cannot step$/);
  });

  test('a law is not used outside programs', () => {
    const sorted = read(
      'declare programs P',
      'define P ::= a | b | go',
      '{SR,go} go ==> a',
      'ANSWER a',
      '{first} a ==> c',
      '{second} c ==> b',
      '{ab} a ==> b',
    );
    const detour = rewrite('left', 'law first', false, rewrite('left', 'law second', false, same));
    const entries = [law('first', []), law('second', [])];
    expect(verdict(sorted, ...entries)).toEqual(['first', 'second']);
    expect(verdict(sorted, ...entries, law('ab', [detour]))).toBe('a law is used outside programs');
  });
});

describe('splits, generalisation and arithmetic', () => {
  const calculus = read(
    'declare integers N',
    'define B ::= [.] | (under X.B)',
    '{SR,sign} sign N ==> true where N > 0',
    'ANSWER true',
    '{any} S ==> true',
    '{bound} keep B[var X] ==> true',
    '{store} letrec E in S ==> true',
    '{range} sign N ==> stuck where N >= 1, N <= 5, N /= 7',
  );
  /** Why a move fails on the goal that the right side of a law gives. */
  const refusal = (name: string, move: Move): string | readonly string[] =>
    verdict(calculus, law(name, name === 'any' ? [by(move)] : [], [by(move)]));
  const truth = typesOf(calculus, 'true');

  test.each<[string, string, Move]>([
    ['any', 'a split names no unknown of its kind', { by: 'types', unknown: 9, types: truth }],
    ['any', 'a split names no unknown of its kind', { by: 'empty', unknown: 1 }],
    ['any', 'a split by head needs a term', { by: 'head', unknown: 1, head: 99 }],
    ['store', 'a split by head needs a term', { by: 'head', unknown: 0, head: 0 }],
    ['store', 'a split by argument needs a variable', { by: 'argument', unknown: 1, index: 0 }],
    ['bound', 'a split by argument needs a variable', { by: 'argument', unknown: 1, index: 1 }],
    ['bound', 'a split by argument needs an environment', { by: 'argument', unknown: 1, index: 0 }],
    ['bound', 'a context is split by its head or by being empty', { by: 'types', unknown: 0, types: truth }],
    ['bound', 'only a context that binds nothing is generalised', { by: 'generalise', side: 'right', path: [0] }],
    ['any', 'a generalisation loses instances', { by: 'generalise', side: 'left', path: [], types: truth }],
    ['store', 'a path leads to no term', { by: 'generalise', side: 'right', path: [0], types: truth }],
    [
      'any',
      'a comparison names something that is no integer',
      { by: 'compare', relation: '=', value: [{ coefficient: '1', factors: [0] }] },
    ],
  ])('%s: %s', (name, reason, move) => expect(refusal(name, move)).toBe(reason));

  test.each([
    ['a sum that is true', ['1', '1', '0']],
    ['an inequality turned round', ['-1', '-1', '0']],
    ['a disequation taken as an equation', ['0', '1', '1']],
    ['too few factors', ['1']],
  ])('%s', (_, factors) =>
    expect(verdict(calculus, law('range', [absurd(...factors)]))).toBe('the facts are not shown contradictory'),
  );

  test('a split by argument finds the variable among two copies of an environment', () => {
    const kernel = new Kernel(calculus);
    const { grammar, automaton, variables } = kernel.semantics.space;
    const E: TermUnknown = { kind: 'term', name: 'E', types: automaton.typesOf(grammar.bindings) };
    const groups = [atom('E', E), atom('E', E)];
    const left = groups.reduceRight<Expression>(
      (body, group) => node(grammar.LETREC, [node(E, [group]), body], [group]),
      node({ kind: 'term', name: 'X', types: variables }, groups),
    );
    const goal = { left, right: left, facts: NO_FACTS, should: false };
    const [inner] = kernel.apply(goal, { by: 'argument', unknown: 1, index: 1 });
    expect(at(inner.left, [1, 1])).toBe((at(inner.left, [1]) as Node).binds[0]);
  });
});

describe('induction on a class', () => {
  const calculus = read(
    'define R ::= [.] | (id R)',
    'define P ::= true | id P',
    '{SR,id} R[id true] ==> R[true]',
    '{SR,spin} R[loop] ==> R[loop]',
    'ANSWER true',
    '{freeze} true ==> frozen loop',
  );
  const [truth, loop] = ['true', 'loop'].map((symbol) => typesOf(calculus, symbol));
  const theorem = (type: string, result: string, ...cases: Proof[]): Entry => ({
    kind: 'evaluation',
    reduction: 0,
    results: [[type, result]],
    cases: [cases],
  });
  const trivial = theorem(loop, loop, same);

  test('the honest proof is accepted', () => expect(verdict(calculus, trivial)).toEqual([]));

  test.each<[string, string, ...Entry[]]>([
    ['a reduction that the file lacks', 'there is no such rule', { ...trivial, reduction: 9 } as Entry],
    ['several types as one', 'an evaluation names no type', theorem(typesOf(calculus, 'true', 'loop'), truth, same)],
    ['no proof', 'a proof has the wrong number of cases', theorem(loop, truth)],
    ['another result', 'a result is not reached', theorem(loop, truth, same)],
    ['the whole term by the hypothesis', 'an evaluation rests on itself', theorem(loop, truth, evaluate([0], same))],
    ['an induction on steps', 'an evaluation only reduces', theorem(loop, truth, claim(use))],
    ['a split of the context', 'an evaluation only reduces', theorem(loop, truth, by({ by: 'empty', unknown: 0 }))],
    ['a term of another type', 'a part is not known to reduce to a result', trivial, law('freeze', [evaluate([0])])],
    [
      'a term outside the context',
      'a part is not known to reduce to a result',
      trivial,
      law('freeze', [evaluate([0, 0])]),
    ],
  ])('%s', (_, reason, ...entries) => expect(verdict(calculus, ...entries)).toBe(reason));
});

describe('markers on segments', () => {
  const segments = (filler: number): Entry => ({
    kind: 'equivalence',
    subject: { law: 'law' },
    should: false,
    directions: [
      [
        { filler, cases: [] },
        { filler, cases: [] },
      ],
    ],
  });
  const underBinder = read('{SR,f} f S ==> S', 'ANSWER true', '{law} g X.S ==> h X.S');

  test.each<[string, Calculus, string]>([
    ['contexts of different classes', trap('segment-told-apart'), 'a reduction can tell its two contexts apart'],
    ['a context that an outcome shows', trap('outcome-shows-segment'), 'a reduction can tell its two contexts apart'],
    ['an expression that occurs twice', trap('segment-twice'), 'it does not change the context of one expression'],
    ['an expression under a binder', underBinder, 'it does not change the context of one expression'],
    ['an expression with a class', trap('segment-constraint'), 'its contexts change the sort'],
    ['a hole that is filled with another sort', trap('segment-sort'), 'a reduction may fill it with another sort'],
  ])('%s', (_, calculus, reason) => expect(verdict(calculus, segments(0))).toBe(reason));
});

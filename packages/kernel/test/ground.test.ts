/**
 * The kernel's algorithms against the plain evaluator, on random instances of the goals that random proofs meet.
 * `KERNEL_SEED` and `KERNEL_WALKS` ask for another or a longer run.
 */
import { alphaKey, freeVariables, inTermClass, isProgram } from '@lrsx/evaluate';
import { behaviourOf, sizeOf, someNode } from '@lrsx/evaluate/internal';
import { Case, demand, isOutcome, Kernel } from '@lrsx/kernel/internal';
import { inCase, Refused, renew, restrict, singletons, swapped } from '@lrsx/kernel/internal';
import { union, unknownsIn, Unsupported, within, writeTypes } from '@lrsx/kernel/internal';
import type { Assignment, Goal, Move, Schema } from '@lrsx/kernel/internal';
import { parseCalculus, printTerm, unwrap, type Term } from '@lrsx/syntax';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { determined, Instance, lift, matchers, Random, Shapes } from './support/instances.js';

const SEED = Number(process.env.KERNEL_SEED ?? 1);
const WALKS = Number(process.env.KERNEL_WALKS ?? 12);
const MOVES = 4;
const INSTANCES = 4;
const MAX_SIZE = 50;
/** Matching, by which these tests see that a case covers an instance, may miss a match among more bindings than this. */
const MAX_BINDINGS = 4;
const MAX_WORK = 15_000;

const SHIPPED = 'by-name by-value callcc catch choice closed numbers output references sorted state'.split(' ');
const filesIn = (folder: string): string[] => readdirSync(join(__dirname, folder)).map((name) => `${folder}/${name}`);
const FILES = [
  ...SHIPPED.map((name) => `../../../examples/${name}.inp`),
  ...filesIn('../../tactics/test/calculi'),
  ...filesIn('calculi'),
];

/** Undefined where the kernel declines, as it does at a substitution that it would have to look into. */
function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refused || error instanceof Unsupported) return undefined;
    throw error;
  }
}

class Trial {
  readonly faults: string[] = [];
  readonly seen = { steps: 0, reducts: 0, members: 0, others: 0, splits: 0 };
  private readonly shapes: Shapes;

  constructor(
    private readonly kernel: Kernel,
    private readonly random: Random,
  ) {
    this.shapes = new Shapes(kernel.semantics.space);
  }

  /** The premises of the laws, and the rules themselves. */
  starts(): Schema[] {
    const { calculus, lemma, semantics } = this.kernel;
    const laws = calculus.goals.flatMap((law) => unlessRefused(() => this.kernel.schemasOf({ law })) ?? []);
    return [
      ...laws.flatMap((law) => [law, swapped(law)]).flatMap((law) => unlessRefused(() => lemma.premises(law)) ?? []),
      ...semantics.reductions.flatMap((rule) => renew(semantics.manner, rule).map((c) => inCase(c, rule))),
    ];
  }

  private anySplit(goal: Schema): Move {
    const { random } = this;
    const { grammar } = this.kernel.semantics.space;
    const unknowns = unknownsIn(goal);
    const unknown = random.below(unknowns.length);
    const chosen = unknowns.at(unknown);
    const head: Move = { by: 'head', unknown, head: random.below(grammar.heads.length) };
    if (chosen?.kind === 'context') return random.pick<Move>([head, head, { by: 'empty', unknown }]);
    if (chosen?.kind === 'term') {
      const types = writeTypes(union(singletons(chosen.types).filter(() => random.below(2))));
      const variable = chosen.types === this.kernel.semantics.space.variables;
      return variable
        ? { by: 'argument', unknown, index: random.below(3) }
        : random.pick<Move>([head, { by: 'types', unknown, types }]);
    }
    const value = [[unknown], []].map((factors) => ({ coefficient: `${random.below(5) - 2}`, factors }));
    return { by: 'compare', relation: random.pick(['=', '>=', '<>'] as const), value };
  }

  /** The unifiers and the matches of nested contexts can be too many to go through. */
  withinBounds(goal: Goal): Goal | undefined {
    let work = 0;
    this.kernel.semantics.space.spend = (amount): void => demand((work += amount) < MAX_WORK, 'it is too much work');
    return unlessRefused(() => this.visit(goal));
  }

  /** Checks a goal, and gives one of those that a step or a split leaves. */
  private visit(goal: Goal): Goal | undefined {
    const { kernel, random } = this;
    const { calculus, semantics } = kernel;
    const { space, manner } = semantics;
    const start = new Case(manner, goal.facts);
    const steps = unlessRefused(() => semantics.steps(goal.left, start));
    const split = this.anySplit(goal);
    const cases = unlessRefused(() => kernel.apply(goal, split));
    const [cls, state] = random.pick([...space.grammar.classes]) ?? [];
    const members = state ? space.automaton.typesOf(state) : 0n;
    const reducts = semantics.transitions.flatMap((_, rule) =>
      kernel.reducts(rule, goal.left, goal).map((e) => ({ rule, e })),
    );

    for (let n = 0; n < INSTANCES; n++) {
      const instance = new Instance(manner, this.shapes, random);
      const terms = [goal.left, goal.right].map((side) => instance.term(side));
      const open = manner.closed && terms.some((term) => freeVariables(term).size > 0);
      const wide = terms.some((term) => someNode(term, (e) => e.kind === 'letrec' && e.env.length > MAX_BINDINGS));
      if (open || wide || sizeOf(terms[0]) > MAX_SIZE || !instance.satisfies(goal.facts)) continue;
      const [left, right] = lift(space, terms);
      const check = (holds: unknown, fault: string): unknown =>
        holds || this.faults.push(`${fault}: ${terms.map((each) => printTerm(each)).join(' ==> ')}`);
      const covers = (schema: Schema): Assignment[] => matchers(space, schema, [left, right]);
      const mayCover = (schema: Schema): boolean => !determined(schema) || covers(schema).length > 0;

      // Outcomes are free of variables only in programs.
      const answers = isProgram(calculus, terms[0]);
      const keyOf = (rule: number, result: Term): string =>
        semantics.transitions[rule].answer ? printTerm(result) : `${rule} ${alphaKey(result)}`;
      const behaviour = behaviourOf(calculus, terms[0]);
      const real = [
        ...behaviour.reductions().steps.map(({ rule, result }) => keyOf(calculus.reductions.indexOf(rule), result)),
        ...(answers ? behaviour.outcomes().outcomes : []),
      ];
      for (const { rule, e } of reducts.filter(({ e }) => answers || !isOutcome(e))) {
        check(real.includes(keyOf(rule, instance.term(e))), `${semantics.transitions[rule].label} is no step`);
        this.seen.reducts++;
      }
      if (real.length > 0 && steps?.every(({ c }) => determined(inCase(c, goal)))) {
        const covered = steps.flatMap(({ c, rule, result }) =>
          covers(inCase(c, goal)).map((θ) =>
            keyOf(semantics.transitions.indexOf(rule), instance.term(θ.apply(result))),
          ),
        );
        for (const key of real) check(covered.includes(key), `no unifier covers ${key}`);
        this.seen.steps += real.length;
      }

      const type = space.typesOf(left);
      check(singletons(type).length === 1 && within(type, space.typesOf(goal.left, goal.facts)), 'the type is lost');
      if (cls && determined(goal)) {
        const member = inTermClass(calculus, cls, terms[0]);
        check(member === within(type, members), `the type is wrong about ${cls}`);
        for (const wanted of [true, false]) {
          const parts = unlessRefused(() => restrict(start, goal.left, wanted ? members : space.terms & ~members));
          const schemas = parts?.map((c) => inCase(c, goal));
          if (schemas?.every(determined))
            check(schemas.some(mayCover) === (wanted === member), `restriction to ${cls}`);
        }
        this.seen[member ? 'members' : 'others']++;
      }
      if (cases?.every(determined)) {
        check(cases.some(mayCover), `no case of ${JSON.stringify(split)} covers`);
        this.seen.splits++;
      }
    }
    const stepped = (steps ?? [])
      .filter(({ rule }) => !rule.answer)
      .map(({ c, result }) => ({ ...goal, ...inCase(c, goal), left: result }));
    return random.pick(random.pick([stepped, cases ?? []].filter((goals) => goals.length > 0)) ?? []);
  }
}

const total = { files: 0, reducts: 0, members: 0 };

test.each(FILES)('%s', (file) => {
  const calculus = unwrap(parseCalculus(readFileSync(join(__dirname, file), 'utf8')));
  const random = new Random(SEED);
  const trial = new Trial(new Kernel(calculus), random);
  const starts = trial.starts();
  for (let walk = 0; walk < WALKS; walk++) {
    let goal: Goal | undefined = { ...random.pick(starts), should: false };
    for (let move = 0; goal && move < MOVES; move++) goal = trial.withinBounds(goal);
  }
  expect(trial.faults.sort((a, b) => a.length - b.length).slice(0, 3)).toEqual([]);
  const { steps, splits, members, others } = trial.seen;
  for (const count of [steps, splits, members + others]) expect(count).toBeGreaterThan(WALKS);
  total.reducts += trial.seen.reducts;
  total.members += members;
  total.files++;
});

afterAll(() => {
  if (total.files < FILES.length) return;
  for (const count of [total.reducts, total.members]) expect(count).toBeGreaterThan(WALKS * FILES.length);
});

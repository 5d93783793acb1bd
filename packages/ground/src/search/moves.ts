/**
 * Small changes to an instance with unknowns. The main one gives an unknown that evaluation needs just one more level
 * of structure, so that nothing is generated that neither program looks at. A move may break a constraint.
 */
import { HOLE, NO_CONSTRAINTS, plug, type Substitution, type Term } from '@lrsx/syntax';
import { inClass } from '../classes.js';
import type { Generator, Problem } from '../generator.js';
import type { Need, Run } from '../machine/machine.js';
import { positions, replaceAt, sizeOf, someNode } from '../positions.js';
import { CARRIED, fillUnknowns, mapValues, scopesOf, termOf, valueOf } from '../values.js';
import { boundAbove, capturedVariables, freeVariables, mapNames, renameBinders, variablesOf } from '../variables.js';
import { inside, OUTER } from './candidate.js';
import type { Stock } from './stock.js';

/** An instance with what the two programs came to. */
export interface Trial {
  readonly problem: Problem;
  readonly ρ: Substitution;
  readonly programs: readonly [Term, Term];
  readonly runs: readonly [Run, Run];
}

/** The moves on the instances of one calculus. */
export class Moves {
  constructor(
    private readonly generator: Generator,
    private readonly stock: Stock,
  ) {}

  /** One move, chosen by how the evaluations ended. */
  any(trial: Trial): Substitution | undefined {
    const [a, b] = trial.runs;
    const needy = a.needs.length + b.needs.length > 0;
    switch (this.generator.choices.weighted([needy ? 20 : 0, needy ? 1.5 : 4, 1, 1, 0.7, 0.7, 0.5])) {
      case 0:
        return this.refine(trial);
      case 1:
        return this.enclose(
          trial.ρ,
          this.frame(this.generator.choices.chance(0.2) ? this.stock.frames : this.stock.strict),
        );
      case 2:
        return this.bindFreeVariable(trial);
      case 3:
        return this.grow(trial);
      case 4:
        return this.clash(trial);
      case 5:
        return this.forget(trial);
      default:
        return this.fill(trial, undefined, []);
    }
  }

  /** A first enclosing context. */
  outer(): Term {
    const { choices } = this.generator;
    let context: Term = HOLE;
    for (let count = choices.weighted([6, 3, 1]); count > 0; count--)
      context = plug(
        context,
        this.frame([this.stock.strict, this.stock.binding, this.stock.frames][choices.weighted([3, 1, 1])]),
      );
    return context;
  }

  private frame(patterns: readonly Term[], scope: readonly string[] = []): Term {
    const { generator } = this;
    return patterns.length === 0 ? HOLE : generator.shape(generator.choices.pick(patterns), NO_CONSTRAINTS, { scope });
  }

  private enclose(ρ: Substitution, frame: Term): Substitution {
    const outer = termOf(ρ.get(OUTER)!);
    return inside(this.generator.choices.chance(0.5) ? plug(outer, frame) : plug(frame, outer), ρ);
  }

  private bindFreeVariable({ ρ, programs }: Trial): Substitution | undefined {
    const { choices } = this.generator;
    const frame = this.frame(this.stock.binding);
    const [free, binders] = [freeVariables(choices.pick(programs)), capturedVariables(frame)];
    if (free.size === 0 || binders.size === 0) return this.enclose(ρ, frame);
    const [from, to] = [choices.pick([...binders]), choices.pick([...free])];
    return this.enclose(
      ρ,
      mapNames(frame, (name) => (name === from ? to : name)),
    );
  }

  private refine(trial: Trial): Substitution | undefined {
    const { choices } = this.generator;
    const [a, b] = trial.runs;
    const { needs } = b.needs.length === 0 || (a.needs.length > 0 && choices.chance(0.5)) ? a : b;
    const unknown = choices.pick([...new Set(needs.map((need) => need.unknown))]);
    return this.fill(
      trial,
      unknown,
      needs.filter((need) => need.unknown === unknown),
    );
  }

  private fill({ ρ, programs }: Trial, wanted: string | undefined, needs: readonly Need[]): Substitution | undefined {
    const { choices } = this.generator;
    if (wanted === undefined) {
      const unknowns = [...scopesOf(programs).keys()];
      if (unknowns.length === 0) return undefined;
      wanted = choices.pick(unknowns);
    }
    const [before, after] = programs.map(
      (program) => boundAbove(program, (n) => n.kind === 'meta' && n.name === wanted) ?? [],
    );
    // A name that is bound on one side only is where capture shows, so it counts as often as one bound on both.
    const changed = [
      ...before.filter((name) => !after.includes(name)),
      ...after.filter((name) => !before.includes(name)),
    ];
    const term = this.filler([...before, ...after, ...changed, ...changed], needs);
    return mapValues(ρ, (value) => fillUnknowns(value, (name) => (name === wanted ? term : undefined)));
  }

  private filler(scope: readonly string[], needs: readonly Need[]): Term {
    const { generator, stock } = this;
    const { choices, language } = generator;
    const mentioning = language.leaves.filter(({ args }) => args.length > 0);
    const symbol = (symbols = language.symbols): Term =>
      generator.apply(choices.pick(symbols), scope, () => generator.unknown());
    const parts = needs.filter(({ argument }) => argument);
    const variable = mentioning.length === 0 ? 0 : scope.length > 0 ? 6 : 1;
    const weights = [
      variable,
      parts.length && 4,
      needs.length && 1,
      3,
      stock.programs.length && 2.5,
      1.5,
      2,
      variable / 4,
      0.5,
    ];
    switch (choices.weighted(weights.map((weight) => (weight > 0 ? weight : 0)))) {
      case 0:
        return symbol(mentioning);
      case 1:
        return generator.shape(choices.pick(parts).pattern, NO_CONSTRAINTS, { scope });
      case 2:
        return generator.shape(choices.pick(needs).pattern, NO_CONSTRAINTS, { scope });
      case 3:
        return plug(
          this.frame(
            [choices.pick(stock.answers), choices.pick(stock.answers)].filter(Boolean).sort(bySize).slice(0, 1),
            scope,
          ),
          generator.unknown(),
        );
      case 4:
        return renameBinders(choices.pick(stock.programs), () => generator.freshName());
      case 5:
        return choices.chance(0.3) ? plug(this.frame(stock.frames, scope), generator.unknown()) : symbol();
      case 6:
        return plug(this.frame(stock.strict, scope), generator.unknown());
      case 7:
        return plug(this.frame(stock.strict, scope), symbol(mentioning));
      default:
        return plug(this.frame(stock.redexes, scope), generator.unknown());
    }
  }

  /** Adds a frame to a context variable or a binding to an environment variable, or draws a value anew. */
  private grow({ problem, ρ }: Trial): Substitution | undefined {
    const { generator } = this;
    const metas = problem.metas.filter(({ sort }) => sort !== 'expression' && sort !== 'variable');
    if (metas.length === 0) return undefined;
    const meta = generator.choices.pick(metas);
    const old = ρ.get(meta.name)!;
    let value =
      generator.choices.chance(0.3) || old.sort === 'chain' ? generator.value(meta, problem.constraints) : undefined;
    if (!value && old.sort === 'environment')
      value = { sort: old.sort, env: [...old.env, ...generator.environment(1)] };
    if (!value && old.sort === 'context') {
      const frame =
        (generator.choices.chance(0.5) ? this.frame(this.stock.strict) : generator.context(meta.cls!, 1)) ?? HOLE;
      const term = generator.choices.chance(0.5) ? plug(old.term, frame) : plug(frame, old.term);
      if (inClass(generator.language.classes, meta.cls!, term)) value = { sort: old.sort, term };
    }
    return value && new Map(ρ).set(meta.name, value);
  }

  /** Makes two names one, everywhere. */
  private clash({ ρ, programs }: Trial): Substitution | undefined {
    const names = [...variablesOf(programs[0], variablesOf(programs[1]))];
    if (names.length < 2) return undefined;
    const [from, to] = [this.generator.choices.pick(names), this.generator.choices.pick(names)];
    return from === to ? undefined : mapValues(ρ, (term) => mapNames(term, (name) => (name === from ? to : name)));
  }

  /** Turns a part back into an unknown. Contexts of a class and chains are left alone: their siblings may be fixed. */
  private forget({ ρ }: Trial): Substitution | undefined {
    const { choices } = this.generator;
    const places = [...ρ].flatMap(([name, value]) =>
      value.sort === 'chain' || (value.sort === 'context' && name !== OUTER)
        ? []
        : positions(termOf(value))
            .filter(
              ({ subterm }) => subterm.kind !== 'meta' && !someNode(subterm, (n) => n === CARRIED || n.kind === 'hole'),
            )
            .map(({ path }) => ({ name, value, path })),
    );
    if (places.length === 0) return undefined;
    const { name, value, path } = choices.pick(places);
    return new Map(ρ).set(name, valueOf(value.sort, replaceAt(termOf(value), path, this.generator.unknown())));
  }
}

const bySize = (a: Term, b: Term): number => sizeOf(a) - sizeOf(b);

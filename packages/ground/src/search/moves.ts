/**
 * Small changes to an instance with unknowns. The main one fills an unknown that evaluation needs, so that little is
 * generated that neither program looks at. A move may break a constraint.
 */
import { HOLE, plug, variableTerm, type Substitution, type Term } from '@lrsx/syntax';
import { inClass } from '../classes.js';
import type { Generator, Problem } from '../generator.js';
import type { Need, Run } from '../machine/machine.js';
import { positions, replaceAt, someNode } from '../positions.js';
import { CARRIED, fillUnknowns, mapValues, scopesOf, termOf, valueOf } from '../values.js';
import { boundAbove, capturedVariables, freeVariables, mapNames, variablesOf } from '../variables.js';
import { inside, OUTER } from './candidate.js';
import type { Fillers } from './fillers.js';
import { BODY, type Stock } from './stock.js';

/** An instance with what the two programs came to. */
export interface Trial {
  readonly problem: Problem;
  readonly ρ: Substitution;
  readonly programs: readonly [Term, Term];
  readonly runs: readonly [Run, Run];
}

/** `ρ` with `term` for one unknown. */
export const filled = (ρ: Substitution, unknown: string, term: Term): Substitution =>
  mapValues(ρ, (value) => fillUnknowns(value, (name) => (name === unknown ? term : undefined)));

const scopeAt = (term: Term, unknown: string): string[] =>
  boundAbove(term, (node) => node.kind === 'meta' && node.name === unknown) ?? [];

/** The moves on the instances of one calculus. */
export class Moves {
  constructor(
    private readonly generator: Generator,
    private readonly stock: Stock,
    private readonly fillers: Fillers,
  ) {}

  /** One move, chosen by how the evaluations ended. */
  any(trial: Trial): Substitution | undefined {
    const { choices } = this.generator;
    const [a, b] = trial.runs;
    const needy = a.needs.length + b.needs.length > 0;
    const sharing = this.stock.sharing.length > 0 ? (a.branches || b.branches ? 2 : 0.3) : 0;
    switch (choices.weighted([needy ? 20 : 0, a.answers && b.answers ? 6 : 1.5, sharing, 1, 1, 0.7, 0.7, 0.5])) {
      case 0:
        return this.refine(trial);
      case 1:
        return this.enclose(
          trial.ρ,
          this.fillers.instanceOf(choices.chance(0.2) ? this.stock.frames : this.stock.strict),
        );
      case 2:
        return this.share(trial);
      case 3:
        return this.bindFreeVariable(trial);
      case 4:
        return this.grow(trial);
      case 5:
        return this.clash(trial);
      case 6:
        return this.forget(trial);
      default: {
        const unknowns = [...scopesOf(trial.programs).keys()];
        return unknowns.length > 0 ? this.fill(trial, choices.pick(unknowns), undefined) : undefined;
      }
    }
  }

  /** A first enclosing context. */
  outer(): Term {
    const { choices } = this.generator;
    const { strict, binding, frames } = this.stock;
    let context: Term = HOLE;
    for (let count = choices.weighted([5, 3, 1]); count > 0; count--)
      context = plug(context, this.fillers.instanceOf([strict, binding, frames][choices.weighted([3, 2, 1])]));
    return context;
  }

  private enclose(ρ: Substitution, frame: Term): Substitution {
    const outer = termOf(ρ.get(OUTER)!);
    return inside(this.generator.choices.chance(0.5) ? plug(outer, frame) : plug(frame, outer), ρ);
  }

  /** Gives the instance a name and lets the enclosing context work on that, so that it can be used a second time. */
  private share({ ρ }: Trial): Substitution {
    const { generator } = this;
    const frame = this.fillers.renamed(generator.choices.pick(this.stock.sharing));
    const use = plug(termOf(ρ.get(OUTER)!), variableTerm(scopeAt(frame, BODY)[0]));
    return inside(
      fillUnknowns(frame, (name) => (name === BODY ? use : generator.unknown())),
      ρ,
    );
  }

  private bindFreeVariable({ ρ, programs }: Trial): Substitution {
    const { choices } = this.generator;
    const frame = this.fillers.instanceOf(this.stock.binding);
    const [free, binders] = [freeVariables(choices.pick(programs)), capturedVariables(frame)];
    if (free.size === 0 || binders.size === 0) return this.enclose(ρ, frame);
    const [from, to] = [choices.pick([...binders]), choices.pick([...free])];
    return this.enclose(
      ρ,
      mapNames(frame, (name) => (name === from ? to : name)),
    );
  }

  private refine(trial: Trial): Substitution {
    const need = this.generator.choices.pick(trial.runs.flatMap(({ needs }) => needs));
    return this.fill(trial, need.unknown, need);
  }

  private fill({ ρ, programs }: Trial, unknown: string, need: Need | undefined): Substitution {
    const [before, after] = programs.map((program) => scopeAt(program, unknown));
    // A name that is bound on one side only is where capture shows, so it is mentioned more often.
    const changed = [
      ...before.filter((name) => !after.includes(name)),
      ...after.filter((name) => !before.includes(name)),
    ];
    const scope = [...before, ...after, ...changed, ...changed];
    return filled(ρ, unknown, this.fillers.choose(this.generator.choices.pick(programs), unknown, scope, need));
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
        (generator.choices.chance(0.5)
          ? this.fillers.instanceOf(this.stock.strict)
          : generator.context(meta.cls!, 1)) ?? HOLE;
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

/**
 * Settings: instances in which no expression is chosen yet. A setting fixes which names clash, the shapes of the rule's
 * contexts and environments, and the frames around the rule.
 */
import { bindersOf, capturedVariables, children, metaOccurrences, sizeOf, someNode } from '@lrsx/evaluate/internal';
import type { MetaVariable } from '@lrsx/evaluate/internal';
import { HOLE, plug, variableTerm, type Binding, type Substitution, type Term, type Value } from '@lrsx/syntax';
import { concreteNames } from '../generator.js';
import { VAR_TAG, type Node } from '../machine/nodes.js';
import { inside, OUTER } from '../search/candidate.js';
import { CARRIED, termOf, valueOf } from '../values.js';
import type { Frame, Role } from './frames.js';
import type { Instances } from './instances.js';
import { rankCost, type Move } from './move.js';
import { contextsOf, distinct, hasHole, letrecOf, replaced, sameHead, templateOf, type Template } from './templates.js';

/** A change to a setting. Values are changed in the order of the meta-variables, and frames are added last. */
export interface SettingMove extends Move {
  /** The first meta-variable that later moves may change. */
  readonly stage: number;
  /** The roles of the frames around the rule, innermost first. */
  readonly roles: readonly Role[];
}

const FRAME_COST: Record<Role, number> = { roof: 1.5, naming: 1.5, binding: 2, strict: 3, thread: 1.5, other: 5.5 };
const [CLASH, SHADOW] = [2.5, 1.5];
/** How many contexts of two frames are tried for one class. */
const DEEP_CONTEXTS = 200;

/**
 * Most counterexamples have binders outside, then at most one frame that names the result, then frames that evaluate it.
 * This is the extra cost of a further frame outside `inner`, by how far it departs from that order.
 */
const misplacement = (role: Role, inner: readonly Role[]): number =>
  inner.reduce(
    (sum, other) =>
      sum +
      (role === 'binding' || role === 'roof'
        ? other === 'binding' || other === 'roof'
          ? 1.5
          : 0
        : other === 'strict' || other === 'other'
          ? 1
          : 4),
    0,
  );

const NO_NAMES = new Map<string, string>();

/** A `letrec` with a binding for each of that many variables. */
function widened(frame: Frame, count: number): Frame {
  if (count < 2 || frame.term.kind !== 'letrec') return frame;
  const extra = Array.from({ length: count - 1 }, (_, i): Binding => ({
    kind: 'binding',
    variable: `Y${i}`,
    body: { kind: 'meta', name: `T${i}` },
  }));
  return { ...frame, term: { ...frame.term, env: [...frame.term.env, ...extra] } };
}

/** A possible value of a context, environment or chain variable. */
interface Shape {
  readonly template: Template;
  readonly cost: number;
}

/** The settings of one rule. */
export class Settings {
  private readonly metas: readonly MetaVariable[];
  private readonly concrete: readonly string[];
  private readonly shapes = new Map<string, Shape[]>();

  constructor(private readonly instances: Instances) {
    this.metas = instances.problem.metas;
    this.concrete = concreteNames(instances.problem);
  }

  /** The smallest setting, with all names apart. It may break a constraint. */
  first(): Substitution | undefined {
    const { supply } = this.instances;
    const values = this.metas.map((meta) => {
      const { name, sort, cls } = meta;
      if (sort === 'variable') return [name, { sort, name: supply.variable() }] as const;
      const term: Term | undefined =
        sort === 'expression' ? { kind: 'meta', name, cls } : this.shapesOf(meta, 1)[0]?.template.term;
      return term && ([name, valueOf(sort, supply.use(term, { origin: 'rule', binding: true }))] as const);
    });
    return values.every((value) => value !== undefined) ? inside(HOLE, new Map<string, Value>(values)) : undefined;
  }

  /** The values for a meta-variable with up to that many frames, cheapest first. */
  private shapesOf({ name, sort, cls }: MetaVariable, most: number): Shape[] {
    const { rule, repertoire } = this.instances;
    const { nonEmptyContexts, nonEmptyEnvironments } = rule.constraints;
    const isAlone = (node: Term): boolean =>
      node.kind === 'letrec' && node.env.length === 1 && 'name' in node.env[0] && node.env[0].name === name;
    const least = Number(
      [...nonEmptyContexts, ...nonEmptyEnvironments].includes(name) ||
        [rule.left, rule.right].some((side) => someNode(side, isAlone)),
    );
    if (sort === 'environment')
      return [0, 1, 2]
        .slice(least)
        .map((count) => ({ template: templateOf(letrecOf(count, CARRIED)), cost: 2 * count }));
    const key = `${cls} ${most}`;
    if (!this.shapes.has(key)) {
      const shapes: Shape[] = [];
      for (let frames = 0; frames <= most; frames++) {
        const start = shapes.length;
        for (const context of contextsOf(repertoire.language, cls!, frames, { left: 50 * DEEP_CONTEXTS }))
          if (shapes.push({ template: templateOf(context, true), cost: this.costOf(context) }) > start + DEEP_CONTEXTS)
            break;
      }
      const unique = distinct(shapes.map((shape) => ({ ...shape, key: shape.template.key })));
      this.shapes.set(
        key,
        unique.sort((a, b) => a.cost - b.cost),
      );
    }
    const contexts = this.shapes.get(key)!.filter(({ template }) => sizeOf(template.term) >= least);
    if (sort === 'context') return contexts;
    const link = (variable: string, body: Term): Binding => ({ kind: 'binding', variable, body });
    const chain = (env: Binding[]): Template => templateOf({ kind: 'letrec', env, body: CARRIED });
    return contexts.flatMap(({ template: { term }, cost }) => [
      { template: chain([link('Y1', term)]), cost },
      ...(contexts[0].template.term.kind === 'hole'
        ? [{ template: chain([link('Y1', plug(term, variableTerm('Y2'))), link('Y2', HOLE)]), cost: cost + 3 }]
        : []),
    ]);
  }

  /** A context costs less than its frames would around the rule, since the rule asks for it. */
  private costOf(context: Term): number {
    const inner = children(context).find(hasHole);
    if (!inner) return 0;
    if (context.kind === 'bind') return this.costOf(inner);
    // The body of a function may run never or often, which no other place does.
    const { answers } = this.instances.repertoire;
    if (inner.kind === 'bind' && children(context).length === 1 && answers.some(({ term }) => sameHead(term, context)))
      return 1 + this.costOf(inner);
    const index = children(context).indexOf(inner);
    const frame = this.instances.repertoire.frames.all.find(
      ({ term }) => sameHead(term, context) && children(term).findIndex(hasHole) === index,
    );
    return (frame?.role === 'other' ? 3 : 2) + this.costOf(inner);
  }

  /** The ways to give the slots of a template names, and to let one of its binders take a name of the rule. */
  private namings(
    template: Template,
    own: readonly string[],
    free: readonly string[],
  ): [number, Map<string, string>][] {
    if (own.length + free.length + this.concrete.length === 0) return [[0, NO_NAMES]];
    const names = [...new Set([...own, ...free, ...this.concrete])];
    const { term, slots } = template;
    const binders = term.kind === 'letrec' && term.body === CARRIED ? bindersOf(term) : [...capturedVariables(term)];
    const binding = free.slice(0, binders.length).map((name, index): [string, string] => [binders[index], name]);
    return [
      [free.length > 0 && binders.length > 0 ? 1 : 0, new Map()],
      ...(binding.length > 1 ? [[-2, new Map(binding)] as [number, Map<string, string>]] : []),
      ...[...binders.slice(-2), ...slots].flatMap((variable) =>
        names.map((name): [number, Map<string, string>] => [
          free.includes(name) ? -1 : SHADOW,
          new Map([[variable, name]]),
        ]),
      ),
    ];
  }

  /** Whether a context variable only stands around both sides, where the enclosing context does as well. */
  private isOutermost(name: string): boolean {
    const { left, right, constraints } = this.instances.rule;
    return (
      !this.instances.leftOnly &&
      [left, right].every((side) => side.kind === 'context' && side.name === name) &&
      [left, right].flatMap(metaOccurrences).filter((meta) => meta.name === name).length === 2 &&
      !constraints.nonEmptyContexts.includes(name)
    );
  }

  /** The changes to the values from `stage` on. */
  *variations(ρ: Substitution, stage: number): Generator<SettingMove> {
    const { supply } = this.instances;
    const own = [...ρ.values()].flatMap((value) => (value.sort === 'variable' ? [value.name] : []));
    for (const [index, meta] of this.metas.entries()) {
      if (index < stage || meta.sort === 'expression' || this.isOutermost(meta.name)) continue;
      const move = (cost: number, term: () => Term): SettingMove => ({
        cost,
        stage: index + 1,
        roles: [],
        make: () => [new Map(ρ).set(meta.name, valueOf(meta.sort, term()))],
      });
      if (meta.sort === 'variable') {
        const earlier = this.metas.slice(0, index).map(({ name }) => termOf(ρ.get(name)!));
        const concrete = this.concrete.map((name): Term => ({ kind: 'variable', name }));
        for (const other of [...earlier, ...concrete]) yield move(CLASH, () => other);
        continue;
      }
      const shapes = this.shapesOf(meta, 2);
      for (const [rank, { template, cost }] of shapes.entries())
        for (const [extra, names] of this.namings(template, own, []))
          if (rank > 0 || names.size > 0)
            yield move(cost - shapes[0].cost + extra + rankCost(rank) / 2, () =>
              supply.use(template.term, { origin: 'rule', names, binding: true }),
            );
    }
  }

  /** One more frame around the rule. `lacks`: the two sides are not programs yet. */
  *enclosures(ρ: Substitution, roles: readonly Role[], lacks: boolean): Generator<SettingMove> {
    const { instances } = this;
    const { supply, repertoire } = instances;
    const outer = termOf(ρ.get(OUTER)!);
    const free = instances.freeNames(ρ);
    const loose = instances.looseNames(ρ);
    const roofed = repertoire.needsRoof && repertoire.isRoof(outer);
    for (const given of repertoire.frames.all) {
      const frame = given.role === 'roof' && given.term.kind === 'letrec' ? widened(given, free.length) : given;
      const wanted = frame.role === 'roof' && (lacks || repertoire.needsRoof) && !roofed;
      const base = wanted
        ? 0.2
        : frame.catches
          ? FRAME_COST.binding
          : FRAME_COST[frame.role] - (lacks && frame.role === 'strict' && !repertoire.needsRoof ? 1.5 : 0);
      for (const [extra, names] of this.namings(frame, loose, free))
        yield {
          cost: Math.max(
            0.2,
            base +
              (frame.role === 'binding' ? 2 : 1) * rankCost(frame.catches ? 0 : frame.rank) +
              extra +
              (roofed ? 5 : 0) +
              (frame.role === 'strict' && frame.accepted.length === 0 && !frame.catches ? 1 : 0) +
              (wanted ? 0 : misplacement(frame.role, roles)),
          ),
          stage: this.metas.length,
          roles: [...roles, frame.role],
          make: () => [inside(plug(supply.use(frame.term, { names }), outer), ρ)],
        };
    }
  }

  /** One more frame that looks at the results `ends`: as far out as the grammar allows, but below a roof. */
  observers(ρ: Substitution, ends: readonly Node[], cost: number): Move[] {
    const { instances } = this;
    const { repertoire } = instances;
    const outer = termOf(ρ.get(OUTER)!);
    const add = ({ term }: Frame): Substitution[] => {
      const scope: string[] = [];
      let inRoof = true;
      for (let at: Term | undefined = outer; at; at = children(at).find(hasHole)) {
        if (at.kind !== 'bind' && !(inRoof &&= repertoire.isRoof(at))) {
          const frame = instances.supply.use(term, { scope: [...scope] });
          const found = instances.sorted(inside(replaced(outer, at, plug(frame, at)), ρ));
          if (found.length > 0) return found;
        }
        scope.push(...bindersOf(at));
      }
      return [];
    };
    const results = ends.map((end) => repertoire.coreOf(end));
    const thrown = ends.some((end) => repertoire.throws(end));
    const misfit = ({ accepted, role, catches }: Frame): number => {
      if (thrown) return catches ? 0 : 4;
      if (accepted.length === 0)
        return role === 'naming' ? (repertoire.frames.namesValues ? 1 : 3) : cost > 2 ? 1.5 : 5;
      if (results.some((result) => repertoire.accepts(accepted, result))) return 0;
      return results.some(({ tag }) => tag === VAR_TAG) && repertoire.operations.values.length === 0 ? 0.5 : 6;
    };
    return repertoire.observers
      .map((frame) => ({ frame, extra: misfit(frame) }))
      .sort((a, b) => a.extra - b.extra)
      .map(({ frame, extra }, rank) => ({ cost: cost + extra + rankCost(rank), make: () => add(frame) }));
  }
}

/** The last stage of an environment equation: no binding is left, and no chain shares a link with another. */
import { HOLE, variableTerm, type EnvironmentVariable } from '@lrsx/syntax';
import { mapped } from '@lrsx/syntax/internal';
import { assignChain, isChain, segment, type Item, type Segment } from './chains.js';
import type { Continuation, State } from './state.js';

type Variables = readonly EnvironmentVariable[];

const isVariable = (item: Item): item is EnvironmentVariable => item.kind === 'environment';

export class Distribution {
  constructor(private readonly state: State) {}

  /** Calls `next` once for each way to solve `left ≐ right`. */
  unify(left: readonly Item[], right: readonly Item[], next: Continuation): void {
    const ours = left.filter(isVariable);
    const theirs = right.filter(isVariable);
    const ourChains = left.filter(isChain);
    const theirChains = right.filter(isChain);
    if ((ourChains.length > 0 && this.isCyclic(theirs)) || (theirChains.length > 0 && this.isCyclic(ours)))
      return this.postpone(left, right, next);
    this.placeAll(ourChains, theirs, (b) => this.placeAll(theirChains, ours, (a) => this.share(a, b, next)));
  }

  /**
   * Links that may alternate without bound, between two environment variables or two chains, have no finite set of
   * substitutions. The equation itself then stays in the unifier.
   */
  postpone(left: readonly Item[], right: readonly Item[], next: Continuation): void {
    this.state.residual.push([left, right]);
    next();
    this.state.residual.pop();
  }

  private isCyclic(variables: Variables): boolean {
    const used = (a: EnvironmentVariable): boolean =>
      variables.some((b) => a !== b && this.state.mayMention(b.name, a.name));
    const rest = variables.filter(used);
    return rest.length > 0 && (rest.length === variables.length || this.isCyclic(rest));
  }

  private placeAll(chains: readonly Segment[], variables: Variables, next: (rest: Variables) => void): void {
    if (chains.length === 0) return next(variables);
    const then = (rest: Variables): void => this.placeAll(chains.slice(1), rest, next);
    variables.forEach((_, i) => this.placeFrom(chains[0], variables, i, then));
  }

  private placeFrom(chain: Segment, variables: Variables, i: number, next: (rest: Variables) => void): void {
    this.state.tick();
    this.wholeChain(chain, variables, i, next);
    variables.forEach(({ name }, j) => {
      if (j !== i && this.state.mayMention(variables[i].name, name)) this.splitChain(chain, variables, i, j, next);
    });
  }

  /** `Ei ↦ Ch[x,s]; E'` */
  wholeChain(chain: Segment, variables: Variables, i: number, next: (rest: Variables) => void): void {
    this.state.branch(() => {
      const rest = this.state.partOf(variables[i].name);
      this.state.bind(variables[i].name, { sort: 'environment', env: [chain, rest] }, () =>
        next(variables.with(i, rest)),
      );
    });
  }

  /** The chain starts in `Ei` and goes on in `Ej`. */
  splitChain(chain: Segment, variables: Variables, i: number, j: number, next: (rest: Variables) => void): void {
    const { state } = this;
    state.branch(() => {
      const after = segment(state, chain.cls, state.fresh('variable'), chain.body);
      const before = segment(state, chain.cls, chain.variable, variableTerm(after.variable));
      assignChain(state, chain, [before, { ...after, body: HOLE }], () =>
        this.wholeChain(before, variables, i, (rest) => this.placeFrom(after, rest, j, next)),
      );
    });
  }

  /** `E1; …; Em ≐ E1'; …; En'`: one new variable for what each pair has in common. */
  share(left: Variables, right: Variables, next: Continuation): void {
    const { state } = this;
    const assign = (all: readonly (readonly [EnvironmentVariable, Variables])[], i = 0): void =>
      i === all.length
        ? next()
        : state.bind(all[i][0].name, { sort: 'environment', env: all[i][1] }, () => assign(all, i + 1));
    if (right.length === 1) return assign([[right[0], left]]);
    if (left.length === 1) return assign([[left[0], right]]);
    state.branch(() => {
      const common = mapped(left, ({ name }) => mapped(right, () => state.partOf(name)));
      assign([
        ...mapped(left, (variable, i) => [variable, common[i]] as const),
        ...mapped(right, (variable, j) => [variable, mapped(common, (row) => row[j])] as const),
      ]);
    });
  }
}

/** Right sides and constraints for the fast evaluator: closures that test and build from the registers of a match. */
import { aroundHole, bindersOf, children, metaOccurrences, metaVariablesOf, someNode } from '@lrsx/evaluate/internal';
import {
  isMetaName,
  occurrences,
  SUBSTITUTION,
  type Condition,
  type Constraints,
  type EnvironmentItem,
  type Term,
} from '@lrsx/syntax';
import { atomicConstraints } from '@lrsx/syntax/internal';
import { Equations, type Integers } from '../arithmetic.js';
import {
  BIND,
  BINDING,
  bitOf,
  HOLE_TAG,
  LETREC,
  NO_KIDS,
  Node,
  plugAt,
  pushBinders,
  UNKNOWN,
  VARIABLE,
} from './nodes.js';
import { firstUnknown, Register, type Code, type Host } from './registers.js';

/** The search has no use for integers beyond this. */
const HUGE = 10n ** 60n;
const ANYTHING: Term = { kind: 'meta', name: 'S' };

/** What follows a match. `emit` gets each result, or `undefined` if they cannot be listed. */
export function compileResult(
  host: Host,
  registers: Map<string, Register>,
  right: Term,
  constraints: Constraints,
  emit: (result: Node | undefined) => void,
): Code {
  const { numbering, meter } = host;
  let emptyLetrec = false;

  function buildName(variable: string): () => number {
    const register = registers.get(variable);
    const fixed = numbering.numberOf(variable);
    return register ? () => register.node.name : () => fixed;
  }

  function build(term: Term): () => Node {
    const parts = term.kind === 'letrec' ? [] : children(term).map(build);
    const register = registers.get('name' in term ? term.name : '')!;
    switch (term.kind) {
      case 'hole':
        return () => new Node(HOLE_TAG, 0, NO_KIDS);
      case 'meta':
        return () => register.node;
      case 'context':
        return () => plugAt(register.node, register.spot, parts[0]());
      case 'apply': {
        const tag = numbering.tagOf(term.symbol);
        const kids = (): Node[] => parts.map((part) => part());
        return term.symbol === SUBSTITUTION ? () => numbering.substitute(kids()) : () => new Node(tag, 0, kids());
      }
      case 'variable':
      case 'bind': {
        const name = buildName(term.kind === 'bind' ? term.variable : term.name);
        return () =>
          term.kind === 'bind' ? new Node(BIND, name(), [parts[0]()]) : new Node(VARIABLE, name(), NO_KIDS);
      }
      case 'letrec': {
        const items = term.env.map(buildItem);
        const body = build(term.body);
        return () => {
          const kids: Node[] = [];
          for (const item of items) item(kids);
          emptyLetrec ||= kids.length === 0;
          kids.push(body());
          return new Node(LETREC, 0, kids);
        };
      }
    }
  }

  function buildItem(item: EnvironmentItem): (kids: Node[]) => void {
    const own = item.kind === 'binding' ? undefined : registers.get(item.name);
    if (item.kind === 'environment')
      return (kids) => own!.node.kids.forEach((kid, index) => own!.bits & (1 << index) && kids.push(kid));
    const [name, body] = [buildName(item.variable), build(item.body)];
    if (!own) return (kids) => kids.push(new Node(BINDING, name(), [body()]));
    return (kids) =>
      own.links.forEach((index, place) => {
        const link = own.node.kids[index];
        const inside = place === own.links.length - 1 ? [plugAt(link.kids[0], own.spot, body())] : link.kids;
        kids.push(new Node(BINDING, place === 0 ? name() : link.name, inside));
      });
  }

  /** A test that depends on an unknown fails, and demands it. */
  function compileCondition(condition: Condition): () => boolean {
    if (condition.kind === 'arithmetic') return () => true;
    if (condition.kind === 'distinct') {
      const [a, b] = [condition.left, condition.right].map(buildName);
      return () => a() !== b();
    }
    const subject = build(condition.kind === 'fresh-environment' ? aroundHole(condition.env) : condition.term);
    if (condition.kind === 'member') {
      const test = host.membership.testFor(condition.cls);
      return () => {
        const result = test(subject());
        if (typeof result === 'object') host.demand(result.node, result.pattern, true);
        return result === !condition.negated;
      };
    }
    const name = buildName(condition.variable);
    return () => {
      const [node, names] = [subject(), [name()]];
      if (isFree(node, names[0]) || captured(node).includes(names[0])) return false;
      const open = firstUnknown(node, ({ kids }) => kids.some((kid) => mentions(kid, names)));
      if (open) host.demand(open, ANYTHING, true);
      return !open;
    };
  }

  const equations = new Equations(constraints, (name) => registers.has(name));
  const [inputs, results] = [equations.inputs, equations.results].map((names) =>
    names.map((name) => registers.get(name) ?? registers.set(name, new Register()).get(name)!),
  );

  /** Puts the results in their registers. */
  function calculate(): boolean {
    const known: Integers = new Map();
    for (const [index, { node }] of inputs.entries()) {
      const value = numbering.integers[node.tag];
      if (value !== undefined) known.set(equations.inputs[index], value);
    }
    if (!equations.solve(known)) return false;
    const open = inputs.findIndex(({ node }) => node.tag === UNKNOWN);
    if (open >= 0) {
      host.demand(inputs[open].node, ANYTHING, true);
      for (const value of equations.boundaries(equations.inputs[open], known))
        host.demand(inputs[open].node, { kind: 'apply', symbol: String(value), args: [] }, true);
      return false;
    }
    const values = equations.results.map((name) => known.get(name) ?? HUGE);
    if (values.some((value) => value >= HUGE || value <= -HUGE)) {
      emit(undefined);
      return false;
    }
    for (const [index, value] of values.entries())
      results[index].node = new Node(numbering.tagOf(String(value)), 0, NO_KIDS);
    return true;
  }

  const open = metaVariablesOf([right]).filter(({ name }) => !registers.has(name));
  if (open.some(({ sort }) => sort !== 'variable')) return () => emit(undefined);
  const names = open.map(({ name }) => name);
  const matched = [...new Set(registers.values())];
  const [fresh, chosen] = [true, false].map((wanted) =>
    names
      .filter((name) => isAsGoodAsFresh(name, right, constraints) === wanted)
      .map((name) => registers.set(name, new Register()).get(name)!),
  );
  const binders: string[] = [];
  someNode(right, (node) => binders.push(...bindersOf(node)) < 0);
  const shared = [...binders, ...metaOccurrences(right).flatMap((m) => (m.sort === 'variable' ? [] : [m.name]))];
  const renews =
    new Set(shared).size < shared.length || chosen.length > 0 || binders.some((name) => !registers.has(name));
  const apart = constraints.nonCapture.map((ncc) => ({
    subject: build(ncc.kind === 'expression' ? ncc.term : aroundHole(ncc.env)),
    context: build(ncc.context),
  }));
  const conditions = (constraints.conditions ?? [])
    .filter((each) => !('variable' in each && fresh.includes(registers.get(each.variable)!)))
    .map(compileCondition);
  const result = build(right);

  function finish(): void {
    for (const { subject, context } of apart) if (mentions(subject(), captured(context()), false)) return;
    for (const holds of conditions) if (!holds()) return;
    emptyLetrec = false;
    const node = result();
    meter.work += (apart.length + (renews ? 2 : 1)) * (node.size >> 1);
    if (!emptyLetrec && (chosen.length === 0 || keepsLvc(node))) emit(renews ? numbering.renew(node) : node);
  }

  /** A variable that only the right side has may be any name of the program, or a new one. */
  function choose(index: number, inPlay: ReadonlySet<number>): void {
    if (index === chosen.length) return finish();
    const names = new Set([numbering.fresh(), ...inPlay]);
    for (const name of names) {
      chosen[index].node = new Node(VARIABLE, name, NO_KIDS);
      choose(index + 1, name === names.keys().next().value ? names : inPlay);
    }
  }

  const concrete = occurrences([right]).flatMap(({ name }) => (isMetaName(name) ? [] : [numbering.numberOf(name)]));
  return () => {
    if (equations.parts.length > 0 && !calculate()) return;
    for (const register of fresh) register.node = new Node(VARIABLE, numbering.fresh(), NO_KIDS);
    if (chosen.length === 0) return finish();
    const inPlay = [...matched, ...fresh].reduce((all, { node }) => namesOf(node, all), new Set(concrete));
    if ((inPlay.size + 1) ** chosen.length > MOST_CHOICES) emit(undefined);
    else choose(0, inPlay);
  };
}

const MOST_CHOICES = 500;

/**
 * Whether every name that the constraints allow for a new variable gives the same result up to α. That is so if it
 * occurs under its own binder only, and may neither capture nor be captured there.
 */
function isAsGoodAsFresh(variable: string, right: Term, { nonCapture, conditions = [] }: Constraints): boolean {
  const pairs = atomicConstraints(nonCapture);
  for (const each of conditions) {
    if (each.kind === 'distinct') pairs.push([each.left, each.right]);
    if (each.kind === 'fresh' || each.kind === 'fresh-environment')
      for (const { name } of occurrences('env' in each ? each.env : [each.term])) pairs.push([name, each.variable]);
  }
  const apart = new Set([variable, ...pairs.flatMap((pair) => (pair.includes(variable) ? pair : []))]);
  const safe = (term: Term): boolean => {
    const binders = bindersOf(term);
    if (!binders.includes(variable))
      return !(term.kind === 'variable' && term.name === variable) && children(term).every(safe);
    return occurrences([term]).every(({ name }) => apart.has(name) || binders.includes(name));
  };
  return safe(right);
}

function namesOf(node: Node, names: Set<number>): Set<number> {
  if (node.name !== 0 && node.tag !== UNKNOWN) names.add(node.name);
  for (const kid of node.kids) namesOf(kid, names);
  return names;
}

const keepsLvc = ({ tag, kids }: Node): boolean =>
  (tag !== LETREC || new Set(kids.slice(0, -1).map(({ name }) => name)).size === kids.length - 1) &&
  kids.every(keepsLvc);

function captured(context: Node): number[] {
  const names: number[] = [];
  if (context.mask & bitOf(HOLE_TAG))
    for (let at: Node | undefined = context; at; at = at.kids.find((kid) => kid.mask & bitOf(HOLE_TAG)))
      pushBinders(at, names);
  return names;
}

const mentions = (node: Node, names: readonly number[], inUnknowns = true): boolean =>
  names.includes(node.name) ||
  ((inUnknowns || node.tag !== UNKNOWN) && node.kids.some((kid) => mentions(kid, names, inUnknowns)));

function isFree(node: Node, name: number): boolean {
  if (node.tag === VARIABLE) return node.name === name;
  const bound: number[] = [];
  pushBinders(node, bound);
  return node.tag !== UNKNOWN && !bound.includes(name) && node.kids.some((kid) => isFree(kid, name));
}

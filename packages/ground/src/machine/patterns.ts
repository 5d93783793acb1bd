/**
 * Rules for the fast evaluator. A left side becomes a chain of closures that backtrack over fixed registers, and a
 * right side a closure that builds from them. Sets of bindings are bit masks, so a `letrec` may have 30 at most.
 */
import { aroundHole, bindersOf, children, metaOccurrences, metaVariablesOf, someNode } from '@lrsx/evaluate/internal';
import { isMetaName, VAR, type Binding, type Chain, type Constraints, type Environment, type Term } from '@lrsx/syntax';
import type { Holes } from './grammar.js';
import {
  BIND,
  BINDING,
  bitOf,
  hashOf,
  HOLE_TAG,
  LETREC,
  NO_KIDS,
  Node,
  plugAt,
  pushBinders,
  UNKNOWN,
  VARIABLE,
  type Meter,
  type Numbering,
  type Spot,
} from './nodes.js';

/** What compiled rules share with the evaluator that runs them. */
export interface Host {
  readonly numbering: Numbering;
  readonly meter: Meter;
  readonly holesOf: (cls: string) => Holes;
  /** Called when `pattern` meets an unknown. `argument`: the pattern is a proper part of a redex. */
  readonly demand: (unknown: number, pattern: Term, argument: boolean) => void;
}

/** A rule or an answer, ready to run. */
export interface Compiled {
  /** The tags that a program must have for it to apply. */
  readonly mask: number;
  /** Adds the result of each match, or `undefined` if a match has infinitely many. An answer yields the program. */
  readonly run: (program: Node, results: (Node | undefined)[]) => void;
}

/** Holds a subterm; for a context also its hole, for a chain its links, for an environment its set of bindings. */
class Register {
  node!: Node;
  spot!: Spot;
  links: number[] = [];
  bits = 0;
}

type Code = () => void;
/** Compiles what comes next. It is called once, after the variables of the current part are known. */
type Next = () => Code;

/** Compiles `left ==> right where constraints`, or an answer if there is no right side. */
export function compileRule(host: Host, left: Term, right: Term | undefined, constraints: Constraints): Compiled {
  const { numbering, meter } = host;
  const registers = new Map<string, Register>();
  const varTag = numbering.tagOf(VAR);

  function matchName(variable: string, at: Register, binds: boolean, next: Next): Code {
    const earlier = registers.get(variable);
    if (!earlier && (binds || isMetaName(variable) || someNode(left, (node) => bindersOf(node).includes(variable)))) {
      registers.set(variable, at);
      return next();
    }
    const then = next();
    const fixed = numbering.numberOf(variable);
    return () => void (at.node.name === (earlier ? earlier.node.name : fixed) && then());
  }

  function matchAll(patterns: readonly Term[], at: readonly Register[], next: Next, index = 0): Code {
    if (index === patterns.length) return next();
    return match(patterns[index], at[index], true, () => matchAll(patterns, at, next, index + 1));
  }

  function match(pattern: Term, at: Register, argument: boolean, next: Next): Code {
    const miss = (): void => void (at.node.tag === UNKNOWN && host.demand(at.node.name, pattern, argument));
    const inner = new Register();
    switch (pattern.kind) {
      case 'variable':
        return matchName(pattern.name, at, false, next);
      case 'bind': {
        const then = matchName(pattern.variable, at, true, () => match(pattern.body, inner, true, next));
        return () => ((inner.node = at.node.kids[0]), then());
      }
      case 'apply': {
        const tag = numbering.tagOf(pattern.symbol);
        const kids = pattern.args.map(() => new Register());
        const then = matchAll(pattern.args, kids, next);
        return () => {
          if (at.node.tag !== tag) return miss();
          for (let index = 0; index < kids.length; index++) kids[index].node = at.node.kids[index];
          then();
        };
      }
      case 'context': {
        registers.set(pattern.name, at);
        const holes = host.holesOf(pattern.cls);
        const nonEmpty = constraints.nonEmptyContexts.includes(pattern.name);
        const then = match(pattern.body, inner, false, next);
        return () => {
          const spots = holes(at.node);
          meter.work += spots.length >> 1;
          for (const spot of spots) {
            if (nonEmpty && !spot.inner) continue;
            at.spot = spot;
            inner.node = spot.node;
            then();
          }
        };
      }
      case 'letrec': {
        const then = match(pattern.body, inner, false, () => matchItems(pattern.env, at, next));
        return () => {
          const { tag, kids } = at.node;
          if (tag !== LETREC) return miss();
          at.bits = (1 << (kids.length - 1)) - 1;
          inner.node = kids[kids.length - 1];
          then();
        };
      }
      default: {
        const name = pattern.kind === 'meta' ? pattern.name : '';
        const earlier = registers.get(name);
        if (!earlier) registers.set(name, at);
        const then = next();
        if (!earlier) return then;
        return () => {
          if (hashOf(at.node) === hashOf(earlier.node)) return then();
          for (const { node } of [at, earlier]) if (node.tag === UNKNOWN) host.demand(node.name, pattern, false);
        };
      }
    }
  }

  /** `letrec.bits` are the bindings not yet taken. */
  function matchItems(items: Environment, letrec: Register, next: Next): Code {
    if (items.length === 0) {
      const then = next();
      return () => void (letrec.bits === 0 && then());
    }
    const fixed = items.filter((item) => item.kind !== 'environment');
    const item = fixed.find(({ variable }) => registers.has(variable)) ?? fixed[0] ?? items[0];
    const rest: Next = () => matchItems(items.toSpliced(items.indexOf(item), 1), letrec, next);
    if (fixed.length > 0) return matchBinding(item, letrec, rest);
    const { name } = items[0] as { name: string };
    const own = new Register();
    registers.set(name, own);
    const least = constraints.nonEmptyEnvironments.includes(name) ? 1 : 0;
    const then = rest();
    return () => {
      const free = letrec.bits;
      own.node = letrec.node;
      for (let bits = free; bits >= least; bits = (bits - 1) & free) {
        own.bits = bits;
        letrec.bits = free & ~bits;
        then();
        if (bits === 0 || items.length === 1) break;
      }
      letrec.bits = free;
    };
  }

  function matchBinding(item: Binding | Chain, letrec: Register, next: Next): Code {
    const [first, end, own] = [new Register(), new Register(), new Register()];
    const holes = item.kind === 'chain' ? host.holesOf(item.cls) : undefined;
    if (item.kind === 'chain') registers.set(item.name, own);
    const follow = (index: number, then: Code): void => {
      const { kids } = letrec.node;
      letrec.bits ^= 1 << index;
      own.links.push(index);
      if (!holes) {
        end.node = kids[index].kids[0];
        then();
      }
      for (const spot of holes?.(kids[index].kids[0]) ?? []) {
        own.spot = spot;
        end.node = spot.node;
        then();
        if (spot.node.tag !== varTag) continue;
        for (let other = 0; other < kids.length - 1; other++)
          if (letrec.bits & (1 << other) && kids[other].name === spot.node.kids[0].name) follow(other, then);
      }
      own.links.pop();
      letrec.bits ^= 1 << index;
    };
    const start = matchName(item.variable, first, true, () => {
      const then = match(item.body, end, false, next);
      return () => follow(first.bits, then);
    });
    return () => {
      const { kids } = (own.node = letrec.node);
      for (let index = 0; index < kids.length - 1; index++) {
        if (!(letrec.bits & (1 << index))) continue;
        first.node = kids[index];
        first.bits = index;
        start();
      }
    };
  }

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
        return () =>
          new Node(
            tag,
            0,
            parts.map((part) => part()),
          );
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
          kids.push(body());
          return new Node(LETREC, 0, kids);
        };
      }
    }
  }

  function buildItem(item: Environment[number]): (kids: Node[]) => void {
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

  const root = new Register();
  let output: (Node | undefined)[] = [];

  function finish(): Code {
    const open = metaVariablesOf(right ? [right] : []).filter(({ name }) => !registers.has(name));
    if (open.some(({ sort }) => sort !== 'variable')) return () => void output.push(undefined);
    const binders: string[] = [];
    if (right) someNode(right, (node) => binders.push(...bindersOf(node)) < 0);
    const invented = [...new Set([...open.map(({ name }) => name), ...binders])]
      .filter((name) => !registers.has(name))
      .map((name) => registers.set(name, new Register()).get(name)!);
    const shared = [
      ...binders,
      ...metaOccurrences(right ?? left).flatMap((m) => (m.sort === 'variable' ? [] : [m.name])),
    ];
    const copies = new Set(shared).size < shared.length;
    const tests = constraints.nonCapture.map((ncc) => ({
      subject: build(ncc.kind === 'expression' ? ncc.term : aroundHole(ncc.env)),
      context: build(ncc.context),
    }));
    const result = right ? build(right) : () => root.node;
    return () => {
      for (const register of invented) register.node = new Node(VARIABLE, numbering.fresh(), NO_KIDS);
      for (const { subject, context } of tests) if (mentions(subject(), captured(context()))) return;
      const node = result();
      meter.work += (tests.length + (copies ? 2 : 1)) * (node.size >> 1);
      if (!hasEmptyLetrec(node)) output.push(right && copies ? numbering.renew(node) : node);
    };
  }

  const code = match(left, root, false, finish);
  let mask = 0;
  someNode(left, (node) => {
    mask |= node.kind === 'apply' ? bitOf(numbering.tagOf(node.symbol)) : node.kind === 'letrec' ? bitOf(LETREC) : 0;
    return false;
  });
  const run: Compiled['run'] = (program, results) => {
    root.node = program;
    output = results;
    code();
  };
  return { mask, run };
}

function captured(context: Node): number[] {
  const names: number[] = [];
  for (let at: Node | undefined = context; at; at = at.kids.find((kid) => kid.mask & bitOf(HOLE_TAG)))
    pushBinders(at, names);
  return names;
}

const mentions = (node: Node, names: readonly number[]): boolean =>
  names.includes(node.name) || node.kids.some((kid) => mentions(kid, names));

const hasEmptyLetrec = (node: Node): boolean =>
  (node.mask & bitOf(LETREC)) !== 0 &&
  ((node.tag === LETREC && node.kids.length === 1) || node.kids.some(hasEmptyLetrec));

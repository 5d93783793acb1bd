/**
 * Left sides for the fast evaluator. Each becomes a chain of closures that backtrack over fixed registers.
 * Sets of bindings are bit masks, so a `letrec` may have 30 at most.
 */
import { bindersOf, someNode } from '@lrsx/evaluate/internal';
import { isMetaName, type Binding, type Chain, type Constraints, type Environment, type Term } from '@lrsx/syntax';
import { bitOf, hashOf, LETREC, UNKNOWN, VAR_TAG, type Node } from './nodes.js';
import { firstUnknown, Register, type Code, type Host } from './registers.js';
import { compileResult } from './results.js';

/** A rule or an answer, ready to run. */
export interface Compiled {
  /** The tags that a program must have for it to apply. */
  readonly mask: number;
  /** Adds the result of each match, or `undefined` if a match has infinitely many. */
  readonly run: (program: Node, results: (Node | undefined)[]) => void;
}

/** Compiles what comes next. It is called once, after the variables of the current part are known. */
type Next = () => Code;

/** Compiles `left ==> right where constraints`. An `answer` has its outcome on the right. */
export function compileRule(host: Host, left: Term, right: Term, constraints: Constraints, answer = false): Compiled {
  const { numbering, meter } = host;
  const registers = new Map<string, Register>();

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
    const miss = (): void => void (at.node.tag === UNKNOWN && host.demand(at.node, pattern, argument || answer));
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
        if (earlier)
          return () => {
            if (hashOf(at.node) === hashOf(earlier.node)) return then();
            const open = firstUnknown(at.node) ?? firstUnknown(earlier.node);
            if (open) host.demand(open, pattern, false);
          };
        if (pattern.kind !== 'meta' || pattern.cls === undefined) return then;
        const test = host.membership.testFor(pattern.cls);
        return () => {
          const result = test(at.node);
          if (result === true) then();
          else if (result) host.demand(result.node, result.pattern, true);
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
        if (spot.node.tag !== VAR_TAG) continue;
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

  const root = new Register();
  let output: (Node | undefined)[] = [];
  const finish = (): Code => compileResult(host, registers, right, constraints, (node) => output.push(node));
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

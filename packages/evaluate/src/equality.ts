/** The paper's two equivalences on ground terms and contexts: ~let and ~α. Both are decided exactly. */
import type { Binding, Environment, Term } from '@lrsx/syntax';
import { children, someNode } from './positions.js';
import { bindingsOf, renameBinders } from './variables.js';

/** ~let: equality up to the order of bindings. */
export function equalTerms(a: Term, b: Term): boolean {
  switch (a.kind) {
    case 'hole':
      return b.kind === 'hole' && a.index === b.index;
    case 'meta':
    case 'variable':
      return b.kind === a.kind && a.name === b.name;
    case 'context':
      return b.kind === 'context' && a.name === b.name && equalTerms(a.body, b.body);
    case 'bind':
      return b.kind === 'bind' && a.variable === b.variable && equalTerms(a.body, b.body);
    case 'apply':
      return (
        b.kind === 'apply' &&
        a.symbol === b.symbol &&
        a.args.length === b.args.length &&
        a.args.every((arg, index) => equalTerms(arg, b.args[index]))
      );
    case 'letrec':
      return b.kind === 'letrec' && equalTerms(a.body, b.body) && equalEnvironments(a.env, b.env);
  }
}

/** Whether two ground environments are equal as multisets. */
export function equalEnvironments(a: Environment, b: Environment): boolean {
  const rest = [...bindingsOf(b)];
  for (const { variable, body } of bindingsOf(a)) {
    const index = rest.findIndex((other) => other.variable === variable && equalTerms(other.body, body));
    if (index < 0) return false;
    rest.splice(index, 1);
  }
  return rest.length === 0;
}

/** ~α: equality up to the order of bindings and the names of bound variables. */
export const alphaEquivalent = (a: Term, b: Term): boolean => alphaKey(a) === alphaKey(b);

/** How far the writing of a key has come. */
interface Progress {
  text: string;
  /** The bound variables met so far, numbered in that order. */
  readonly numbers: Map<string, number>;
  readonly letrecs: (readonly Binding[])[];
  /** The occurrences written since the last choice. */
  readonly written: string[];
}

/**
 * A text that two terms share exactly if they are α-equivalent.
 *
 * A binding is written when its variable is first met, so the order of the source plays no part. Bindings that nothing
 * reaches have no such order: each is tried as the next, and the best text wins.
 */
export function alphaKey(source: Term): string {
  let count = 0;
  const term = renameBinders(source, () => `#${count++}`);
  const definitions = new Map<string, { body: Term; env: Environment }>();
  const uses = new Map<string, number>();
  someNode(term, (node) => {
    if (node.kind === 'variable') uses.set(node.name, (uses.get(node.name) ?? 0) + 1);
    if (node.kind === 'letrec')
      for (const { variable, body } of bindingsOf(node.env)) definitions.set(variable, { body, env: node.env });
    return false;
  });

  const mention = (name: string, at: Progress, queue: Term[]): string => {
    const definition = definitions.get(name);
    if (!definition || at.numbers.has(name)) return at.numbers.has(name) ? `#${at.numbers.get(name)}` : name;
    at.numbers.set(name, at.numbers.size);
    queue.push(definition.body);
    return `@${at.letrecs.indexOf(bindingsOf(definition.env))}`;
  };
  const write = (node: Term, at: Progress, queue: Term[]): string => {
    switch (node.kind) {
      case 'variable':
        at.written.push(node.name);
        return mention(node.name, at, queue);
      case 'bind':
        at.numbers.set(node.variable, at.numbers.size);
        return `.${write(node.body, at, queue)}`;
      case 'letrec':
        at.letrecs.push(bindingsOf(node.env));
        return `{${write(node.body, at, queue)}}`;
      case 'apply':
        return `(${node.symbol} ${node.args.map((arg) => write(arg, at, queue)).join(' ')})`;
      default:
        return node.kind === 'hole' ? '[]' : `?${node.name}`;
    }
  };
  const drain = (at: Progress, queue: Term[]): Progress => {
    for (const next of queue) at.text += `;${write(next, at, queue)}`;
    return at;
  };
  const unwritten = (env: readonly Binding[], at: Progress): Binding[] =>
    env.filter((b) => !at.numbers.has(b.variable));

  /** Whether the part from `from` to `to` is complete, and the unwritten rest mentions none of its variables. */
  const isolated = (from: Progress, to: Progress): boolean =>
    to.letrecs.slice(from.letrecs.length).every((env) => unwritten(env, to).length === 0) &&
    [...to.numbers.keys()]
      .slice(from.numbers.size)
      .every((name) => (uses.get(name) ?? 0) === to.written.filter((other) => other === name).length);

  const finish = (from: Progress): string => {
    const open = from.letrecs.map((env) => unwritten(env, from)).find((rest) => rest.length > 0);
    if (!open) return from.text;
    const tries = open.map(({ variable }) => {
      const at: Progress = { text: '', numbers: new Map(from.numbers), letrecs: [...from.letrecs], written: [] };
      const queue: Term[] = [];
      at.text = `|${mention(variable, at, queue)}`;
      return drain(at, queue);
    });
    const best = tries.map((at) => at.text).sort((a, b) => b.length - a.length || (a < b ? -1 : 1))[0];
    const tied = tries.filter((at) => at.text === best);
    // Isolated parts with one text can be exchanged, so one of them stands for all.
    const delegate = tied.length > 1 ? tied.find((at) => isolated(from, at)) : undefined;
    return from.text + (delegate ? [delegate] : tied).map(finish).sort()[0];
  };
  return finish(drain({ text: '', numbers: new Map(), letrecs: [], written: [] }, [term]));
}

/** The same for α-equivalent terms, and cheaper than their key: names and the order of bindings are left out. */
function shapeOf(term: Term): number {
  let hash = term.kind.length;
  if (term.kind === 'apply')
    for (let i = 0; i < term.symbol.length; i++) hash = (hash * 31 + term.symbol.charCodeAt(i)) | 0;
  for (const child of children(term)) hash = (Math.imul(hash, term.kind === 'letrec' ? 1 : 31) + shapeOf(child)) | 0;
  return Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
}

/** Numbers programs up to α: it returns the number of an earlier one, or else `next`, which it then remembers. */
export function numbering(): (program: Term, next: number) => number {
  const shapes = new Map<number, { program: Term; number: number } | 'keyed'>();
  const keys = new Map<string, number>();
  return (program, next) => {
    const shape = shapeOf(program);
    const earlier = shapes.get(shape);
    if (!earlier) return (shapes.set(shape, { program, number: next }), next);
    if (earlier !== 'keyed') keys.set(alphaKey(earlier.program), earlier.number);
    shapes.set(shape, 'keyed');
    const key = alphaKey(program);
    if (!keys.has(key)) keys.set(key, next);
    return keys.get(key)!;
  };
}

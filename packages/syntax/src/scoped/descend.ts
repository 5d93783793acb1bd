/** Reads the frames of a scoped context, one node at a time. What it accepts holds for all ground instances. */
import { LETREC } from '../classes/alphabet.js';
import type { ContextClass } from '../classes/automaton.js';
import type { ContextClasses } from '../classes/classes.js';
import { insideGeneric } from '../classes/generic.js';
import { ANY, subsumes, type Shape } from '../classes/shape.js';
import { HOLE } from '../term.js';
import type { Scoped } from './scoped.js';

/** A shape that covers all instances of the node, with the hole in part `at`. */
function shapeOf(node: Scoped, at = -1): Shape {
  if (node.kind === 'bind' || node.kind === 'binding') return shapeOf(node.parts[0]);
  if (node.kind !== 'apply' && node.kind !== 'letrec') return ANY;
  const shapes = node.parts.map((part, i) => (i === at ? HOLE : shapeOf(part)));
  if (node.kind === 'apply') return { kind: 'apply', symbol: node.head.name, args: shapes };
  const bindings = shapes.filter((_, i) => i > 0 && (i === at || node.parts[i].kind === 'binding'));
  const others = node.parts.filter((part, i) => i > 0 && part.kind !== 'binding');
  const some = others.some((item) => item !== node.parts[at] && item.head.nonEmpty);
  return { kind: 'letrec', body: shapes[0], bindings, rest: some ? 'some' : others.length > 0 ? 'any' : 'none' };
}

/** The contexts that may stand in part `index` of `node`, if the whole is to be in `cls`. */
export function descend(classes: ContextClasses, cls: ContextClass, node: Scoped, index: number): ContextClass {
  if (node.head.cls) return classes.quotient(cls, node.head.cls);
  if (node.kind !== 'apply' && node.kind !== 'letrec') return cls;
  const frames =
    node.kind === 'apply'
      ? classes.alphabet.at(node.head.name, index)
      : classes.alphabet.at(LETREC, Math.min(index, 1));
  let best = frames[0];
  if (frames.length > 1) {
    const shape = shapeOf(node, index);
    for (const frame of frames) if (subsumes(frame.shape, shape) && subsumes(best.shape, frame.shape)) best = frame;
  }
  // A generic frame has no letter. Nor has the position of a variable, where no context stands.
  return best ? cls.next[best.letter] : insideGeneric(classes, cls, node.head.name, index);
}

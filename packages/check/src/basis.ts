/** What all units of a certificate refer to: the rules of the file, and those that the header adds. */
import {
  backwards,
  readClosure,
  readTheory,
  readTransformation,
  transformationsOf,
  type Move,
  type Theory,
  type Transformation,
} from '@lrsx/overlaps';
import { withPlainConstraints } from '@lrsx/overlaps/internal';
import { isPlainRule, type Calculus } from '@lrsx/syntax';
import { isLeft } from 'fp-ts/lib/Either.js';
import { demand, Rejection, type Header, type MoveReference } from './format.js';
import { faultOf } from './rule.js';

export class Basis {
  readonly theory: Theory;
  private readonly closures: readonly (Move | undefined)[];
  private readonly transformations: readonly Transformation[];
  private readonly rules = new Map<string, readonly Move[]>();

  constructor(
    readonly calculus: Calculus,
    readonly header: Header,
  ) {
    const theory = readTheory(calculus);
    if (isLeft(theory)) throw new Rejection(theory.left.message);
    this.theory = theory.right;
    for (const rule of [...header.closures.map(({ rule }) => rule), ...header.derived.flatMap(({ rules }) => rules)]) {
      const fault = faultOf(this.theory.classes, rule);
      demand(!fault, `a rule that it adds is ill formed: ${fault}`);
    }
    this.closures = header.closures.map((closure, index) => readClosure(this.theory, closure, index));
    this.transformations = [...transformationsOf(withPlainConstraints(calculus)), ...header.derived];
    const names = this.transformations.map(({ name }) => name);
    demand(new Set(names).size === names.length, 'two transformations have one name');
  }

  transformation(name: string): Transformation {
    const found = this.transformations.find((each) => each.name === name);
    demand(found, `there is no transformation ${name}`);
    return found;
  }

  /** The rules of a transformation, which must be stable under α-renaming. */
  rulesOf(name: string): readonly Move[] {
    if (!this.rules.has(name)) {
      demand(this.transformation(name).rules.every(isPlainRule), `${name} is outside the diagram method`);
      const read = readTransformation(this.theory, this.transformation(name));
      if (isLeft(read)) throw new Rejection(`${name} depends on the names of bound variables: ${read.left.message}`);
      this.rules.set(name, read.right);
    }
    return this.rules.get(name) as readonly Move[];
  }

  move({ kind, name, index, reversed }: MoveReference): Move {
    const { reductions, answers } = this.theory;
    const moves =
      kind === 'transformation'
        ? this.rulesOf(name)
        : { reduction: reductions, answer: answers, closure: this.closures }[kind];
    const move = moves[index];
    demand(move, `there is no ${kind} ${name || 'rule'} with the index ${index}`);
    demand(!reversed || kind === 'transformation', 'only a transformation may be reversed');
    return reversed ? backwards(move) : move;
  }
}

/** Term classes for the fast evaluator. Each node remembers its results. */
import type { Term } from '@lrsx/syntax';
import { LETREC_FORM, type Form, type Sorts } from '../sorts.js';
import { BIND, LETREC, UNKNOWN, VAR_TAG, type Doubt, type Node, type Numbering } from './nodes.js';

type Result = boolean | Doubt;

/** Whether a node is in a class, or on which unknown that depends. */
export class Membership {
  private readonly patterns: readonly Term[];
  private readonly forms: (true | readonly Form[] | undefined)[][];

  constructor(
    private readonly sorts: Sorts,
    private readonly numbering: Numbering,
  ) {
    this.patterns = sorts.classes.map(({ name }) => ({ kind: 'meta', name, cls: name }));
    this.forms = sorts.classes.map(() => []);
  }

  testFor(name: string): (node: Node) => Result {
    const cls = this.sorts.numberOf(name);
    return (node) => this.test(node, cls);
  }

  test(node: Node, cls: number): Result {
    if (node.tag === BIND) return this.test(node.kids[0], cls);
    const forms = (this.forms[cls][node.tag] ??= this.formsFor(node.tag, cls));
    if (forms === true) return true;
    if (forms.length === 0 && node.tag !== UNKNOWN) return false;
    return ((node.classes ??= [])[cls] ??=
      node.tag === UNKNOWN ? this.ofUnknown(node, cls) : this.ofForms(node, forms));
  }

  /** False only if no member of the sort of an unknown starts as the pattern does. */
  mayMatch(node: Node, pattern: Term): boolean {
    const symbol = pattern.kind === 'apply' ? pattern.symbol : pattern.kind === 'letrec' ? LETREC_FORM : undefined;
    const classes = this.numbering.unknownOf(node.name)?.seen.classes ?? [];
    return symbol === undefined || classes.every((cls) => this.sorts.admits(cls, symbol));
  }

  private formsFor(tag: number, cls: number): true | readonly Form[] {
    const { sorts, numbering } = this;
    if (sorts.holdsAll(cls) || (sorts.holdsIntegers(cls) && numbering.integers[tag] !== undefined)) return true;
    const forms = sorts.formsOf(cls, tag === LETREC ? LETREC_FORM : numbering.symbols[tag]);
    return (tag !== LETREC && forms.some(({ args }) => args.every((arg) => sorts.holdsAll(arg)))) || forms;
  }

  /** A member of a class with variables may have left it, if a variable was replaced by something else. */
  private ofUnknown(node: Node, cls: number): Result {
    const { sorts } = this;
    const unknown = this.numbering.unknownOf(node.name);
    const stays = (kid: Node): boolean => kid.tag === VAR_TAG || this.test(kid, cls) === true;
    const isIn =
      unknown &&
      sorts.within(unknown.seen, cls) &&
      (!sorts.holdsVariables(cls) || !sorts.within(unknown.sort, cls) || node.kids.every(stays));
    return (
      isIn ||
      ((!unknown || sorts.mayHaveMembers(sorts.meet(unknown.seen, cls))) && { node, pattern: this.patterns[cls] })
    );
  }

  private ofForms({ tag, kids }: Node, forms: readonly Form[]): Result {
    let best: Result = false;
    for (const { args, further } of forms) {
      let result: Result = tag !== LETREC || kids.length === args.length || further.length > 0;
      for (let index = 0; result && index < kids.length; index++) {
        const part =
          tag === LETREC && index < kids.length - 1
            ? this.ofBinding(kids[index].kids[0], [...args.slice(0, -1), ...further])
            : this.test(kids[index], args[tag === LETREC ? args.length - 1 : index]);
        if (result === true || !part) result = part;
      }
      if (result === true) return true;
      best ||= result;
    }
    return best;
  }

  /** This asks less than the grammar does, where the bindings of a production differ. */
  private ofBinding(body: Node, classes: readonly number[]): Result {
    const results = classes.map((cls) => this.test(body, cls));
    return results.includes(true) || (results.find(Boolean) ?? false);
  }
}

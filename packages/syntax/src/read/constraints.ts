/** Turns the constraints of a clause into data, after the terms that they constrain have given each name its sort. */
import type { Arithmetic, Condition, Constraints, NonCapture } from '../term.js';
import { DECLARE_INTEGERS, integerOf } from './integers.js';
import type { Located } from './log.js';
import { refuseSubstitutions, SORT_NAMES, type Contents, type Scope, type Use } from './scope.js';
import type { Operand, Condition as Written } from './surface.js';

type WrittenAs<Kind extends Written['kind']> = Written & { readonly kind: Kind };

class Checker {
  readonly uses: Use[] = [];

  constructor(private readonly scope: Scope) {}

  name(use: Use): string {
    this.kept(this.scope.name(use));
    return use.at.text;
  }

  nonCapture(written: WrittenAs<'expression' | 'environment'>): NonCapture {
    const { scope } = this;
    const subject =
      written.kind === 'expression'
        ? { kind: written.kind, term: this.subject(scope.subject(written.term), written.at).term }
        : { kind: written.kind, env: this.subject(scope.bindings(written.env), written.at).env };
    const { term, holes } = this.kept(scope.context(written.context));
    scope.requireOneHole(holes, written.context.at, 'the second part of a non-capture constraint');
    return { ...subject, context: term };
  }

  fresh(written: WrittenAs<'fresh' | 'fresh-environment'>): Condition | undefined {
    const { scope } = this;
    if (written.kind === 'fresh' && scope.firstUse(written.at.text)?.sort === 'expression') {
      const [name, other] = [written.at.text, written.term.at.text];
      const suggestion = scope.language.classes.isTermClass(other) ? `write ${name} is not ${other}` : undefined;
      const message = `# and ∉ say that a variable is not free in a term, but ${name} is an expression`;
      return void scope.language.log.error('two-sorts', written.at, message, suggestion);
    }
    const variable = this.name({ at: written.at, sort: 'variable' });
    if (written.kind === 'fresh-environment')
      return { kind: written.kind, variable, env: this.subject(scope.bindings(written.env), written.at).env };
    const { kind, at } = written.term;
    const sort = kind === 'name' ? scope.firstUse(at.text)?.sort : undefined;
    if (sort === 'variable') return { kind: 'distinct', left: variable, right: this.name({ at, sort }) };
    if (sort === 'environment')
      return this.fresh({ kind: 'fresh-environment', at: written.at, env: [{ kind: sort, at }] });
    if (kind === 'name' && at.kind === 'name' && !scope.language.symbols.has(at.text))
      return { kind: 'distinct', left: variable, right: this.name({ at, sort: 'variable' }) };
    return { kind: 'fresh', variable, term: this.subject(scope.subject(written.term), at).term };
  }

  member({ term, cls, negated }: WrittenAs<'member'>): Condition {
    const { scope } = this;
    const checked = this.kept(scope.expression(term));
    return { kind: 'member', term: checked.term, cls: scope.language.useTermClass(cls, 'is'), negated };
  }

  comparison({ at, relation, left, right }: WrittenAs<'comparison'>): Condition | undefined {
    const { classes, log } = this.scope.language;
    const sides = [left, right];
    const sorts = sides.map((side) => (side.kind === 'atom' ? this.sortOf(side.at) : 'integer'));
    if (!sorts.includes('integer') && !sides.some((side) => this.isHyphenated(side.at))) {
      const other = sides.find((_, i) => sorts[i] !== 'variable');
      if (relation === '/=' && !other) {
        const [first, second] = sides.map((side) => this.name({ at: side.at, sort: 'variable' }));
        return { kind: 'distinct', left: first, right: second };
      }
      if (relation === '/=' || relation === '=') {
        const suggestion =
          relation === '='
            ? 'to say that two things are the same, use one name for both'
            : 'there are X /= Y, N1 /= N2, D /= [.], E /= {} and S is not V';
        const compared = relation === '=' ? 'integers' : 'variables or integers';
        return void log.error(
          'comparison-sort',
          (other ?? left).at,
          `${relation} compares only ${compared}`,
          suggestion,
        );
      }
    }
    if (classes.integers === undefined)
      return void log.error('no-integers', at, 'this compares integers, but the calculus has none', DECLARE_INTEGERS);
    return { kind: 'arithmetic', relation, left: this.arithmetic(left), right: this.arithmetic(right) };
  }

  /** A name that the terms lack is reported as a stray one. Here it gets the sort that its spelling suggests. */
  private sortOf(at: Located): Use['sort'] | 'integer' {
    const { classes, symbols } = this.scope.language;
    if (at.kind === 'number') return 'integer';
    const first = this.scope.firstUse(at.text);
    const cls = first ? first.cls : classes.ownClassOf(at);
    if (cls !== undefined && cls === classes.integers) return 'integer';
    return first?.sort ?? (symbols.has(at.text) ? 'expression' : 'variable');
  }

  private isHyphenated(at: Located): boolean {
    return at.kind !== 'number' && /.-/.test(at.text) && !this.scope.firstUse(at.text);
  }

  private arithmetic(operand: Operand): Arithmetic {
    if (operand.kind !== 'atom')
      return { kind: operand.kind, left: this.arithmetic(operand.left), right: this.arithmetic(operand.right) };
    const { at } = operand;
    const { language } = this.scope;
    const cls = language.classes.integers;
    if (at.kind === 'number') return { kind: 'literal', value: String(integerOf(language, at)) };
    if (this.isHyphenated(at))
      language.log.error(
        'needs-spaces',
        at,
        `${at.text} is read as one name, so a subtraction needs spaces`,
        `write ${at.text.replaceAll('-', ' - ')}`,
      );
    else if (this.sortOf(at) === 'integer') this.name({ at, sort: 'expression', cls });
    else {
      const first = this.scope.firstUse(at.text);
      language.log.error(
        'comparison-sort',
        at,
        `${at.text} is ${first ? `${SORT_NAMES[first.sort]} that need not be` : 'not'} an integer`,
        `the integers are named ${cls}, ${cls}1, ${cls}2 and so on`,
      );
    }
    return { kind: 'meta', name: at.text };
  }

  /** A subject is an expression, or a context. */
  private subject<Part extends Contents>(part: Part, at: Located): Part {
    if (part.holes.length > 0) this.scope.requireOneHole(part.holes, at, 'a term with a hole');
    return this.kept(part);
  }

  private kept<Part extends Contents>(part: Part): Part {
    for (const use of part.uses) this.uses.push(use);
    refuseSubstitutions(this.scope.language.log, part, 'in a constraint');
    return part;
  }
}

/** The constraints, and the occurrences in them. */
export function checkConstraints(
  scope: Scope,
  all: readonly Written[],
): { readonly constraints: Constraints; readonly uses: readonly Use[] } {
  const checker = new Checker(scope);
  const nonEmpty = { context: new Set<string>(), environment: new Set<string>() };
  const nonCapture: NonCapture[] = [];
  const conditions: Condition[] = [];
  for (const written of all) {
    if (written.kind === 'non-empty') nonEmpty[written.sort].add(checker.name({ at: written.at, sort: written.sort }));
    else if ('context' in written) nonCapture.push(checker.nonCapture(written));
    else if (written.kind === 'member') conditions.push(checker.member(written));
    else {
      const condition = written.kind === 'comparison' ? checker.comparison(written) : checker.fresh(written);
      if (condition) conditions.push(condition);
    }
  }
  const constraints = {
    nonEmptyContexts: [...nonEmpty.context],
    nonEmptyEnvironments: [...nonEmpty.environment],
    nonCapture,
    ...(conditions.length > 0 && { conditions }),
  };
  return { constraints, uses: checker.uses };
}

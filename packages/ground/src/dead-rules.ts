/** Rules without a ground instance. Sound, not complete: a warning is given only for a reason that rules out all. */
import {
  aroundHole,
  bindersOf,
  capturedVariables,
  children,
  labelOf,
  metaOccurrences,
  someNode,
  variablesOf,
} from '@lrsx/evaluate/internal';
import { printTerm, type Calculus, type Diagnostic, type NonCapture, type Rule, type Term } from '@lrsx/syntax';
import { languageOf, type Language } from './language.js';

/** Whether the class has a context other than the hole. */
function hasFrames(language: Language, cls: string, seen = new Set<string>()): boolean {
  if (seen.has(cls)) return false;
  seen.add(cls);
  const grows = (term: Term): boolean =>
    term.kind === 'context' ? hasFrames(language, term.cls, seen) || grows(term.body) : term.kind !== 'hole';
  return (language.productions.get(cls) ?? []).some(({ term }) => grows(term));
}

/** The environment variables of the `letrec`s above the hole. */
function environmentsAbove(context: Term): string[] {
  const below = children(context).find((child) => someNode(child, (node) => node.kind === 'hole'));
  const here =
    context.kind === 'letrec' ? context.env.flatMap((item) => (item.kind === 'environment' ? [item.name] : [])) : [];
  return below ? [...here, ...environmentsAbove(below)] : [];
}

/** What the constraint forbids although every instance has it, if anything. */
function alwaysCaptured(ncc: NonCapture, nonEmpty: readonly string[]): string | undefined {
  const subject = ncc.kind === 'expression' ? ncc.term : aroundHole(ncc.env);
  const names = variablesOf(subject);
  const inSubject = metaOccurrences(subject).map(({ name }) => name);
  const environment = environmentsAbove(ncc.context).find(
    (name) => nonEmpty.includes(name) && inSubject.includes(name),
  );
  return (
    [...capturedVariables(ncc.context)].find((name) => names.has(name)) ??
    (environment && `the variables of ${environment}`)
  );
}

function causeOfDeath(language: Language, { left, right, constraints }: Rule): string | undefined {
  const nonEmpty = [...constraints.nonEmptyEnvironments];
  let twice: string | undefined;
  for (const side of [left, right])
    someNode(side, (node) => {
      if (node.kind !== 'letrec') return false;
      const [only] = node.env;
      if (node.env.length === 1 && only.kind === 'environment') nonEmpty.push(only.name);
      twice ??= bindersOf(node).find((name, index, all) => all.indexOf(name) !== index);
      return false;
    });
  if (twice) return `a letrec in it binds ${twice} twice`;
  for (const { name, sort, cls } of [left, right].flatMap(metaOccurrences)) {
    if (sort === 'expression' && language.leaves.length === 0) return 'the language has no ground expression';
    if (cls !== undefined && !language.productions.has(cls)) return `the class ${cls} has no context`;
    if (sort === 'context' && constraints.nonEmptyContexts.includes(name) && !hasFrames(language, cls!))
      return `${name} must not be empty, and the class ${cls} has only the empty context`;
  }
  for (const ncc of constraints.nonCapture) {
    const captured = alwaysCaptured(ncc, nonEmpty);
    if (captured)
      return `the context ${printTerm(ncc.context)} of a non-capture constraint always captures ${captured}`;
  }
  return undefined;
}

/** A warning for each reduction and transformation rule that surely can never apply. */
export function deadRules(calculus: Calculus): Diagnostic[] {
  const language = languageOf(calculus);
  const warn =
    (prefix: string) =>
    (rule: Rule): Diagnostic[] => {
      const cause = causeOfDeath(language, rule);
      const message = `the rule {${prefix}${labelOf(rule)}} can never apply: ${cause}`;
      return cause
        ? [{ severity: 'warning', code: 'dead-rule', message, ...(rule.place && { place: rule.place }) }]
        : [];
    };
  return [...calculus.reductions.flatMap(warn('SR,')), ...calculus.transformations.flatMap(warn(''))];
}

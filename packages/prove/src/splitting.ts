/**
 * Splits a transformation by the class of one of its context variables. A step below an abstraction and one at the
 * surface have different diagrams, and together these may loop where apart they do not. The whole is derived from its
 * parts by a case split, which shows that they cover it.
 */
import { restrictTo } from '@lrsx/diagrams/internal';
import { SURFACE } from '@lrsx/overlaps/internal';
import { occurrences, type ContextClass } from '@lrsx/syntax';
import { restates } from './bans.js';
import { failureOf, type Attempt, type Entry, type Split } from './pool.js';
import { settle } from './settle.js';
import type { Workshop } from './workshop.js';

/** How many classes are tried for one variable, the largest first. */
const MAX_CLASSES = 2;
/** Which context variable of each rule is split: the first two inner ones, then the outermost. */
const POSITIONS = [1, 2, 0];

const contextsOf = ({ transformation }: Entry, position: number): { name: string; cls: string }[][] =>
  transformation.rules.map(({ left }) => {
    const all = occurrences([left]).flatMap(({ name, sort, cls }) =>
      sort === 'context' && cls ? [{ name, cls }] : [],
    );
    const at = left.kind === 'context' ? position : position - 1;
    return at < 0 ? [] : all.slice(at, at + 1);
  });

/** The parts of a split, or nothing if it does not cut. `inside` is the first part, if that is at hand already. */
export function splitOf(
  { pool }: Workshop,
  whole: Entry,
  position: number,
  cls: string,
  inside?: Entry,
): Split | undefined {
  const { classes } = pool.theory;
  const { name, rules } = whole.transformation;
  const contexts = contextsOf(whole, position).map(([variable]) => variable);
  const sides = contexts.map(
    (variable) => variable && ['&', '&!'].map((operator) => classes.find(`${variable.cls}${operator}${cls}`)),
  );
  if (sides.some((pair) => pair?.includes(undefined)) || !sides.some((pair) => pair?.every((each) => !each?.isEmpty)))
    return undefined;
  const part = (within: boolean): Entry => {
    const own = rules.flatMap((rule, i) => {
      if (!contexts[i]) return within ? [rule] : [];
      return sides[i]?.[Number(!within)]?.isEmpty
        ? []
        : [{ ...rule, ...restrictTo(rule, contexts[i].name, cls, within) }];
    });
    const variables = [...new Set(contexts.flatMap((variable) => variable?.name ?? []))].join(' or ');
    const origin = `the steps of ${name} in which ${position === 0 ? 'the outermost context' : variables} is ${within ? '' : 'not '}of class ${cls}`;
    const known = [...pool.entries.values()].find((each) => each.origin === origin);
    return known ?? pool.add({ name: `${name}/${within ? '' : '~'}${cls}`, rules: own }, false, origin);
  };
  const parts = [inside ?? part(true), part(false)];
  for (const each of parts.filter((entry) => entry !== inside)) {
    each.parent = whole;
    each.family.push(whole, ...parts);
  }
  return { cls, variables: contexts.map((variable) => variable?.name), parts };
}

/** Proves the attempts through a split. One that fails stays as it was. */
export async function proveBySplit(
  workshop: Workshop,
  tries: readonly { attempt: Attempt; split: Split }[],
): Promise<void> {
  const before = tries.map(({ attempt }) => attempt.state);
  for (const { attempt, split } of tries) {
    attempt.reopen(split);
    const own = split.parts.filter(({ parent }) => parent === attempt.entry);
    for (const part of own.map(({ attempts }) => attempts[Number(attempt.reversed)]).filter(failureOf)) part.reopen();
  }
  await settle(
    workshop,
    tries.map(({ attempt }) => attempt),
  );
  tries.forEach(({ attempt }, i) => {
    if (!attempt.isDone && before[i].kind === 'failed') attempt.state = before[i];
  });
}

/** Tries splits for each of the attempts whose diagrams were complete and not shown to terminate. */
export async function splitLoops(workshop: Workshop, attempts: readonly Attempt[]): Promise<void> {
  const { classes } = workshop.pool.theory;
  const size = (cls: ContextClass): number =>
    classes.names.filter((name) => classes.includes(cls, classes.get(name))).length;
  const isNew = classes.get(SURFACE).name === SURFACE;
  const names = [...classes.names, ...(isNew ? [SURFACE] : [])]
    .filter((name) => classes.firstFrames(classes.get(name)).length > 0)
    .sort((a, b) => size(classes.get(b)) - size(classes.get(a)));
  for (const attempt of attempts.filter((each) => !restates(failureOf(each))))
    for (const position of POSITIONS) {
      let tried = 0;
      for (const cls of names) {
        if (failureOf(attempt)?.kind !== 'termination' || tried === MAX_CLASSES || workshop.run.shouldStop()) break;
        const split = splitOf(workshop, attempt.entry, position, cls);
        if (!split) continue;
        tried++;
        await proveBySplit(workshop, [{ attempt, split }]);
      }
    }
}

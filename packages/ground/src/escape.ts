/** The search for a reduction that leads from a program to something that is none. What it reports is a real step. */
import { instantiate, isProgram, reductionSteps, whyNoProgram } from '@lrsx/evaluate/internal';
import {
  integerTerm,
  printTerm,
  ruleLabel,
  type Calculus,
  type Diagnostic,
  type Rule,
  type Substitution,
} from '@lrsx/syntax';
import { withPlainNames } from './language.js';
import { withIntegers } from './narrowing/closing.js';
import { filledWith, Instances } from './narrowing/instances.js';
import { Repertoire } from './narrowing/repertoire.js';
import { Settings } from './narrowing/settings.js';
import { FREE, templateOf } from './narrowing/templates.js';
import { Choices } from './random.js';
import type { SearchOptions } from './search/find.js';
import { unknownsOf } from './unknowns.js';
import { termOf } from './values.js';

/** How many instances of each reduction are tried at effort 1, and the most symbols that are chosen for one. */
const [INSTANCES, LARGEST] = [300, 8];
const RETRIES = 6;

/** Random ground instances of one reduction whose left side is in the grammar of programs. */
function sampler(repertoire: Repertoire, rule: Rule, choices: Choices): (size: number) => Substitution | undefined {
  const instances = new Instances(repertoire, rule, true);
  const settings = new Settings(instances);
  const first = settings.first();
  const moves = first ? [...settings.variations(first, 0)] : [];
  const weights = moves.map(({ cost }) => 2 ** -cost);
  const names = instances.supply.count;
  const literals = [0n, 1n, -1n, 2n, ...instances.literals];
  const integers = repertoire.sorts.integers === undefined ? [] : literals.map((n) => templateOf(integerTerm(n)));
  const roots = [...repertoire.roots, ...integers];
  const uses = roots.filter(({ slots }) => slots.length > 0);
  const open = (ρ: Substitution): ReturnType<typeof unknownsOf> => unknownsOf([...ρ.values()].map(termOf));

  return (size) => {
    instances.supply.count = names;
    const ρ = first && new Map(first);
    for (let count = moves.length > 0 ? choices.below(Math.min(3, size + 1)) : 0; count > 0; count--)
      for (const [name, value] of moves[choices.weighted(weights)].make()[0])
        if (value !== first!.get(name)) ρ!.set(name, value);
    const sorted = ρ && instances.hasGoodNames(ρ) ? instances.sorted(instances.scoped(ρ)) : [];
    if (sorted.length === 0) return undefined;
    let chosen = choices.pick(sorted);
    for (let [left, tries] = [size, RETRIES * size]; left > 0 && tries > 0 && open(chosen).length > 0; tries--) {
      const target = choices.pick(open(chosen));
      const { scope } = target;
      const { term, slots } = choices.pick(scope.length > 0 && uses.length > 0 && choices.chance(0.4) ? uses : roots);
      const given = new Map(slots.map((slot) => [slot, choices.pick(scope) ?? FREE]));
      const [filled] = instances.fill(chosen, target, instances.supply.use(term, { scope, names: given }));
      if (filled) [chosen, left] = [filled, left - 1];
    }
    const settled = instances.settled(chosen);
    const counted = settled && withIntegers(instances, settled);
    const rest = new Map(open(counted ?? chosen).map((each) => [each.name, repertoire.members.smallest(each)]));
    return counted && ![...rest.values()].includes(undefined) ? filledWith(counted, (n) => rest.get(n)) : undefined;
  };
}

/** An error that shows a step out of the programs. Undefined if a bounded search finds none, which proves nothing. */
export function findEscape(
  calculus: Calculus,
  { effort = 1, seed = 0, shouldStop }: Pick<SearchOptions, 'effort' | 'seed' | 'shouldStop'> = {},
): Diagnostic | undefined {
  if (!calculus.closed && calculus.programs === undefined) return undefined;
  const repertoire = new Repertoire(calculus);
  const choices = Choices.seeded(seed);
  const samplers = calculus.reductions.map((rule) => ({ rule, sample: sampler(repertoire, rule, choices) }));
  for (let round = 0; round < INSTANCES * effort; round++)
    for (const { rule, sample } of samplers) {
      if (shouldStop?.()) return undefined;
      const ρ = sample(Math.min(Math.floor(Math.sqrt(round)), 1 + (round % LARGEST)));
      const [left, right] = [rule.left, rule.right].map((side) => ρ && instantiate(side, ρ));
      if (!left || !right || isProgram(calculus, right) || !isProgram(calculus, left)) continue;

      const program = withPlainNames(repertoire.language.reserved, [left])(left);
      const step = reductionSteps(calculus, program).find(({ result }) => !isProgram(calculus, result));
      if (!step) continue;
      const [label, result] = [ruleLabel(step.rule, 'reduction'), printTerm(step.result)];
      return {
        severity: 'error',
        code: 'leaves-programs',
        message: `the rule {${label}} reduces the program ${printTerm(program)} to ${result}, which is no program: ${whyNoProgram(calculus, step.result)}`,
        suggestion: 'mend the rule, or widen the programs so that they hold its result',
        ...(step.rule.place && { place: step.rule.place }),
      };
    }
  return undefined;
}

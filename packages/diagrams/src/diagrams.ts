/** The complete set of diagrams for one rule in one direction. */
import { printDiagram, type Diagram, type Pattern } from '@lrsx/syntax';
import { Joiner, type Open } from './joins/joiner.js';
import { Toolbox, type Means, type Setting } from './joins/toolbox.js';
import {
  diagramOf,
  eachOverlap,
  instancesOf,
  marked,
  type Case,
  type Completeness,
  type Move,
  type Proof,
  type Ways,
} from '@lrsx/overlaps';

/** A diagram with the number of cases that it closes, and the smallest few. */
export interface FoundDiagram {
  readonly diagram: Diagram;
  count: number;
  readonly examples: { readonly at: Case; readonly against: Move | undefined }[];
}

/** The diagrams are complete if `status` says so. */
export interface RuleDiagrams {
  readonly status: Completeness | 'open' | 'stopped';
  readonly overlaps: number;
  readonly joins: number;
  readonly diagrams: readonly FoundDiagram[];
  readonly open: readonly (Open & { readonly against: Move | undefined })[];
}

/** How to compute diagrams. */
export interface DiagramOptions {
  /** Derive the rule from other steps, with no overlaps. */
  readonly outright?: boolean;
  /** With `outright`: first split on whether this context variable of the rule is in this class. */
  readonly by?: { readonly variable: string; readonly cls: string };
  /** The reductions and answers to overlap with. Default: all. */
  readonly against?: readonly Move[];
  /** The search ends after this many open overlaps. Default: 1. */
  readonly maxOpen?: number;
  readonly shouldStop?: () => boolean;
  /** Gets the proof of each overlap, in the order of `eachOverlap`. */
  readonly onProof?: (against: Move | undefined, proof: Proof, at: Case) => void;
}

const EXAMPLES = 3;
/** The overlaps of one pair of rules, times the square of the first rule's size. In LR it stays below 100,000. */
const MAX_WEIGHT = 4_000_000;
const MAX_SIZE = 150;

const sizeOf = ({ parts }: Pattern): number => parts.reduce((sum, part) => sum + sizeOf(part), 1);

const ruleSize = ({ rule }: Move): number => Math.max(sizeOf(rule.left.pattern), sizeOf(rule.right.pattern));

/** Whether a rule is beyond what the searches take on at that effort. */
export const isOversized = (move: Move, effort: number): boolean => ruleSize(move) > MAX_SIZE * Math.max(1, effort);

/** Overlaps `step` with the answers and reductions, and joins the overlaps. */
export function computeDiagrams(
  setting: Setting,
  step: Move,
  means: Means,
  options: DiagramOptions = {},
): RuleDiagrams {
  const { theory } = setting;
  const { shouldStop = (): boolean => false, maxOpen = 1 } = options;
  const found = new Map<string, FoundDiagram>();
  const open: RuleDiagrams['open'][number][] = [];
  let [overlaps, joins] = [0, 0];
  let previous: { against: Move | undefined; ways: Ways; entry: FoundDiagram } | undefined;

  const sameMoves = (a: Ways['left'], b: Ways['left']): boolean =>
    a.length === b.length && a.every(({ move }, i) => move === b[i].move);
  const entryFor = (against: Move | undefined, ways: Ways): FoundDiagram => {
    if (
      previous &&
      previous.against === against &&
      sameMoves(previous.ways.left, ways.left) &&
      sameMoves(previous.ways.right, ways.right)
    )
      return previous.entry;
    const diagram = diagramOf(
      step,
      against,
      ways.left.map(({ move }) => move),
      ways.right.map(({ move }) => move),
    );
    const text = printDiagram(diagram);
    const entry = found.get(text) ?? { diagram, count: 0, examples: [] };
    found.set(text, entry);
    previous = { against, ways, entry };
    return entry;
  };
  const joiner = new Joiner(new Toolbox(setting, step, means), shouldStop, (at, against, ways) => {
    joins++;
    if (ways.kind === 'stuck') return;
    const entry = entryFor(against, ways);
    const { examples } = entry;
    entry.count++;
    if (examples.length === EXAMPLES && examples[EXAMPLES - 1].at.counter <= at.counter) return;
    examples.push({ at, against });
    examples.sort((a, b) => a.at.counter - b.at.counter).splice(EXAMPLES);
  });

  const size = ruleSize(step);
  const oversized = isOversized(step, means.effort);
  const scale = Math.max(1, means.effort);
  let weight = 0;
  const tooLarge = (): boolean => oversized || weight > MAX_WEIGHT * scale;
  const signal = { aborted: tooLarge() };
  const close = (at: Case, against?: Move): void => {
    if (signal.aborted) return;
    overlaps++;
    weight += size * size;
    const { by } = options;
    const proof = by
      ? joiner.byCases(at, against, { kind: 'class', variable: marked('T', by.variable), cls: by.cls })
      : joiner.close(at, against);
    if (proof.kind === 'open') open.push({ ...proof, against });
    else options.onProof?.(against, proof, at);
    signal.aborted = open.length >= maxOpen || tooLarge() || shouldStop();
  };
  let status: RuleDiagrams['status'] = 'complete';
  if (options.outright) instancesOf(theory, step.rule).forEach((at) => close(at));
  else
    for (const against of options.against ?? [...theory.answers, ...theory.reductions]) {
      weight = 0;
      status = eachOverlap(theory, step.rule, against.rule, (at) => close(at, against), {
        signal,
        steps: 1e6 * scale,
      });
      if (status !== 'complete' || signal.aborted) break;
    }
  return {
    status: open.length > 0 ? 'open' : tooLarge() ? 'budget' : signal.aborted ? 'stopped' : status,
    overlaps,
    joins,
    diagrams: [...found.values()],
    open,
  };
}

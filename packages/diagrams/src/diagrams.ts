/** The complete set of diagrams for one rule in one direction. */
import { finish, type Pattern, type Steps } from '@lrsx/syntax/internal';
import { printDiagram, type Diagram } from '@lrsx/syntax';
import { frameSplit, Joiner, type Open } from './joins/joiner.js';
import { SearchLog, type Searches } from './searches.js';
import { Toolbox, type Means, type Setting } from './joins/toolbox.js';
import {
  diagramOf,
  eachOverlap,
  instancesOf,
  split,
  type Case,
  type Completeness,
  type Move,
  type Proof,
  type Theory,
  type Ways,
} from '@lrsx/overlaps';
import {
  eachCriticalOverlap,
  familiesOf,
  familyDiagram,
  marked,
  mayOverlap,
  type Family,
} from '@lrsx/overlaps/internal';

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
  /** Present with the option `logSearches`. */
  readonly searches?: Searches;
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
  /**
   * If present, the overlaps are those of `eachCriticalOverlap`. Before the proofs for a reduction or answer, it gets
   * the slots of the families that are left out.
   */
  readonly onFamilies?: (against: Move, closed: readonly number[]) => void;
  /** With `onFamilies`: whether to note what `searchesAgree` needs. */
  readonly logSearches?: boolean;
  /** Whether each diagram comes with examples. Default: true. */
  readonly examples?: boolean;
}

const EXAMPLES = 3;
/** The overlaps of one pair of rules, times the square of the first rule's size. In LR it stays below 100,000. */
const MAX_WEIGHT = 4_000_000;
const MAX_SIZE = 150;

const sizeOf = ({ parts }: Pattern): number => parts.reduce((sum, part) => sum + sizeOf(part), 1);

const ruleSize = ({ rule }: Move): number => Math.max(sizeOf(rule.left.pattern), sizeOf(rule.right.pattern));

/** Whether a rule is beyond what the searches take on at that effort. */
export const isOversized = (move: Move, effort: number): boolean => ruleSize(move) > MAX_SIZE * Math.max(1, effort);

/** The case with the first member for each of its generic frames. */
function withFrames(theory: Theory, at: Case): Case {
  const how = frameSplit(at);
  const first = how && split(theory, at, how)?.[0];
  return first ? withFrames(theory, first) : at;
}

/** Overlaps `step` with the answers and reductions, and joins the overlaps. */
export const computeDiagrams = (setting: Setting, step: Move, means: Means, options?: DiagramOptions): RuleDiagrams =>
  finish(diagramSteps(setting, step, means, options));

/** `computeDiagrams`, one answer or reduction at a time. */
export function* diagramSteps(
  setting: Setting,
  step: Move,
  means: Means,
  options: DiagramOptions = {},
): Steps<RuleDiagrams> {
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
  const toolbox = new Toolbox(setting, step, means);
  const joiner = new Joiner(toolbox, shouldStop, (at, against, ways) => {
    joins++;
    if (ways.kind === 'stuck') return;
    const entry = entryFor(against, ways);
    const { examples } = entry;
    entry.count++;
    if (options.examples === false) return;
    if (examples.length === EXAMPLES && examples[EXAMPLES - 1].at.counter <= at.counter) return;
    examples.push({ at, against });
    examples.sort((a, b) => a.at.counter - b.at.counter).splice(EXAMPLES);
  });

  const log = options.logSearches ? new SearchLog(joiner, toolbox) : undefined;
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
      : (log ?? joiner).close(at, against);
    if (proof.kind === 'open') open.push({ ...proof, against });
    else options.onProof?.(against, proof, at);
    signal.aborted = open.length >= maxOpen || tooLarge() || shouldStop();
  };
  // A family is left out only once its diagram has joined a listed overlap. So it adds none, and each has an example.
  const texts = {
    answer: new Map<string, string>(),
    dropped: new Map<string, string>(),
    kept: new Map<string, string>(),
  };
  const isJoined = (against: Move, { fate }: Family): boolean => {
    const [known, [name]] = [texts[against.kind === 'answer' ? 'answer' : fate], against.names];
    if (!known.has(name)) known.set(name, printDiagram(familyDiagram(step, against, fate)));
    return found.has(known.get(name) as string);
  };
  const overlap = (against: Move): Completeness => {
    if (step.kind === 'reduction' && !mayOverlap(theory, step, against)) return 'complete';
    const each = (at: Case): void => close(at, against);
    const budget = { signal, steps: 1e6 * scale };
    if (!options.onFamilies) return eachOverlap(theory, step.rule, against.rule, each, budget);
    const families = familiesOf(theory, step, against).filter((family) => isJoined(against, family));
    const closed = families.map(({ slot }) => slot);
    options.onFamilies(against, closed);
    log?.begin(against, closed);
    return eachCriticalOverlap(theory, step.rule, against.rule, closed, each, budget);
  };
  let status: RuleDiagrams['status'] = 'complete';
  if (options.outright) instancesOf(theory, step.rule).forEach((at) => close(at));
  else
    for (const against of options.against ?? [...theory.answers, ...theory.reductions]) {
      yield;
      weight = 0;
      status = overlap(against);
      if (status !== 'complete' || signal.aborted) break;
    }
  return {
    status: open.length > 0 ? 'open' : tooLarge() ? 'budget' : signal.aborted ? 'stopped' : status,
    overlaps,
    joins,
    diagrams: [...found.values()].map((entry) => ({
      ...entry,
      examples: entry.examples.map(({ at, against }) => ({ at: withFrames(theory, at), against })),
    })),
    open,
    ...(log && { searches: log.searches }),
  };
}

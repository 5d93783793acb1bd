/** Units of work, as plain data. The result of a task depends on the task alone, never on where or when it runs. */
import type { Unit } from '@lrsx/check';
import type { CaseView, Closure, Means, RuleDiagrams, Transformation } from '@lrsx/diagrams/internal';
import type { SearchResult } from '@lrsx/ground';
import type { DiagramEvidence, OverlapView } from './result.js';

/** Find the diagrams of one rule in one direction. */
export interface DiagramsJob extends Omit<Means, 'transformations'> {
  readonly kind: 'diagrams';
  readonly deterministic: boolean;
  readonly closures: readonly Closure[];
  readonly transformation: Transformation;
  readonly index: number;
  readonly reversed: boolean;
  /** What joins may use. */
  readonly helpers: readonly Transformation[];
  /** Present if the rule is only to be derived from the parts of a split; its `variable` may be missing in this rule. */
  readonly by?: { readonly variable?: string; readonly cls: string };
  /** A helper that is itself derived from this transformation, so that no derivation may use it. */
  readonly parent?: string;
  /** Whether to try an outright derivation before the overlaps, and not after them. */
  readonly outrightFirst: boolean;
  readonly certificate: boolean;
  readonly examples: boolean;
  /** Present in a session: what this job gave before these helpers changed, or else `null`. */
  readonly earlier?: { readonly result: DiagramsResult; readonly changed: readonly string[] } | null;
}

/** Search for a counterexample. */
export interface RefutationJob {
  readonly kind: 'refutation';
  readonly name: string;
  /** What is to differ: the outcomes, should-convergence, or the answers of a file without outcomes. */
  readonly observation: 'may' | 'should' | 'answers';
  readonly seeds: readonly CaseView['instance'][];
  readonly effort: number;
}

/** What an executor is given. Its fields may change between releases; pass it on as it is. */
export interface Task {
  /** The calculus as JSON, so that a worker sees cheaply whether it has it compiled. */
  readonly calculus: string;
  /** In milliseconds since 1970. */
  readonly deadline?: number;
  readonly job: DiagramsJob | RefutationJob;
}

/** An overlap that did not join. */
export interface OpenOverlap {
  readonly overlap: OverlapView;
  readonly nearest?: readonly [string, string];
  /** The overlap as an instance of the rule from left to right. */
  readonly seed: CaseView['instance'];
  readonly bounded?: boolean;
  /** A rule that would relate the two nearest ends. */
  readonly lemma?: Transformation['rules'][number];
  /** The same for the closest ends with any symbols. */
  readonly rest?: Transformation['rules'][number];
}

/** The diagrams are complete if `status` is `complete`. */
export interface DiagramsResult extends Pick<RuleDiagrams, 'overlaps' | 'joins' | 'searches'> {
  readonly kind: 'diagrams';
  /** `rejected`: the checker did not accept a join of the search, for the `reason`. */
  readonly status: RuleDiagrams['status'] | 'rejected';
  readonly reason?: string;
  readonly method: Unit['method'];
  readonly diagrams: readonly DiagramEvidence[];
  readonly open: readonly OpenOverlap[];
  /** Whether some case needs no diagram because it never converges. */
  readonly stuck?: boolean;
  /** The line of the certificate. */
  readonly line?: string;
}

/** What a search for a counterexample found. */
export interface RefutationResult extends SearchResult {
  readonly kind: 'refutation';
  /** For `answers`: how the law changes one. */
  readonly change?: string;
}

/** What an executor hands back. */
export type TaskResult = DiagramsResult | RefutationResult;

/** Runs tasks somewhere: in threads, in a browser's workers, on a job queue. */
export interface Executor {
  /** How many tasks it can run at once. */
  readonly concurrency: number;
  /** Resolves with what `createWorker()` gives for the task. A rejection ends the run with an error. */
  run(task: Task, signal?: AbortSignal): Promise<TaskResult>;
}

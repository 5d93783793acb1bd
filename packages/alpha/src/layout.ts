/** One side of a rule as a pattern, with the binders that are in scope at each meta-variable. */
import { partsOf, type EnvironmentItem, type Term } from '@lrsx/syntax';
import { head, letVariables, type Pattern } from '@lrsx/syntax/internal';

/** The binders in scope, outermost first. Those of one `letrec` are one level. */
export type Levels = readonly (readonly number[])[];

/** What a side tells about its meta-variables, by slot. */
export interface Layout {
  readonly pattern: Pattern;
  /** Every occurrence but those of variables that bind. */
  readonly uses: readonly { readonly slot: number; readonly levels: Levels }[];
  /** Every group of binders, as the last of its levels. */
  readonly binders: readonly Levels[];
  /** The items of each `letrec` that has environment variables only. */
  readonly groups: readonly (readonly number[])[];
}

/** `captures` tells which context variables are binders. */
export function layOut(term: Term, slotOf: (name: string) => number, captures: (slot: number) => boolean): Layout {
  const uses: Layout['uses'][number][] = [];
  const binders: Levels[] = [];
  const groups: number[][] = [];
  const visit = (part: Term | EnvironmentItem, levels: Levels): Pattern => {
    if (part.kind === 'hole') throw new RangeError('a rule has no hole');
    const slot = 'name' in part ? slotOf(part.name) : -1;
    const variable = 'variable' in part ? slotOf(part.variable) : -1;
    if (slot >= 0) uses.push({ slot, levels });
    let inner = levels;
    if (part.kind === 'letrec') inner = [...levels, letVariables(part.env).map(slotOf)];
    if (part.kind === 'bind') inner = [...levels, [variable]];
    if (part.kind === 'context' && captures(slot)) inner = [...levels, [slot]];
    if (inner !== levels) binders.push(inner);
    if (part.kind === 'letrec' && part.env.every(({ kind }) => kind === 'environment'))
      groups.push([...inner[levels.length]]);
    const own = head(part.kind, part.kind === 'apply' ? part.symbol : '');
    const parts = partsOf(part).map((each) => visit(each, inner));
    const symbols = parts.reduce((bits, each) => bits | each.symbols, own.bit);
    return { kind: part.kind, head: own, slot, variable, parts, symbols };
  };
  return { pattern: visit(term, []), uses, binders, groups };
}

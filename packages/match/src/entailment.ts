/** Whether the constraints of a subject entail those of a rule, for one matcher. */
import { boundAtoms, type Matcher, type Scoped, type ScopedRule } from '@lrsx/syntax/internal';

/** Whether no value mentions a binder that its slot must not. The subject has distinct binders, so a use is free. */
export function entailsNonCapture({ slots }: ScopedRule, σ: Matcher): boolean {
  for (let slot = 0; slot < slots.length; slot++)
    for (const binder of slots[slot].forbidden)
      for (const atom of boundAtoms(slots[binder].sort, σ[binder]))
        for (const node of σ[slot]) if (node.mentions(atom)) return false;
  return true;
}

/** True if the environments that must have a binding do; else a variable that would have to, or false. */
export function entailsNonEmpty({ nonEmpty }: ScopedRule, σ: Matcher): boolean | Scoped {
  let verdict: true | Scoped = true;
  for (const group of nonEmpty) {
    if (group.some((slot) => σ[slot].some((item) => item.head.nonEmpty))) continue;
    const candidate = group.flatMap((slot) => σ[slot])[0];
    if (!candidate) return false;
    verdict = candidate;
  }
  return verdict;
}

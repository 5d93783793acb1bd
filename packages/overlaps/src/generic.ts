/** Generic frames in cases: finding one, and putting one of its members in its place. */
import type { ContextClasses, EnvironmentItem, Sort, Term, Value } from '@lrsx/syntax';
import { isGeneric, type Frame, type Scoped } from '@lrsx/syntax/internal';

/** A generic frame of the expression, by the meta-variable for its other arguments. */
export function genericIn({ kind, head, parts }: Scoped): string | undefined {
  if (kind === 'apply' && isGeneric(head.name)) return parts[2].head.name;
  for (const part of parts) {
    const found = genericIn(part);
    if (found) return found;
  }
  return undefined;
}

/** The values, with `change` applied to each occurrence of the generic frame that `variable` belongs to. */
function replace(
  values: readonly Value[],
  variable: string,
  change: (frame: Term & { kind: 'apply' }) => Term,
): Value[] {
  const item = (part: EnvironmentItem): EnvironmentItem => ('body' in part ? { ...part, body: term(part.body) } : part);
  const term = (part: Term): Term => {
    if (part.kind === 'letrec') return { ...part, env: part.env.map(item), body: term(part.body) };
    if (part.kind !== 'apply') return 'body' in part ? { ...part, body: term(part.body) } : part;
    const inner = { ...part, args: part.args.map(term) };
    const others = isGeneric(part.symbol) ? part.args[2] : undefined;
    return others?.kind === 'meta' && others.name === variable ? change(inner) : inner;
  };
  return values.map((value) =>
    'term' in value
      ? { ...value, term: term(value.term) }
      : 'env' in value
        ? { ...value, env: value.env.map(item) }
        : value,
  );
}

/** For each member of the generic frame that `variable` belongs to, what makes values have that member instead. */
export function membersOf(
  { alphabet, signature }: ContextClasses,
  values: readonly Value[],
  variable: string,
  fresh: (sort: Sort) => string,
): ((values: readonly Value[]) => Value[])[] | undefined {
  let generic = '';
  replace(values, variable, (frame) => ((generic = frame.symbol), frame));
  const fork = alphabet.generics.get(generic);
  return fork?.members.map((frames: readonly Frame[]) => {
    const { symbol } = frames[0];
    const types = signature.symbols.find(({ name }) => name === symbol)?.args ?? [];
    const argumentsFrom = types.map((type, position) => {
      const hole = frames.findIndex((frame) => frame.position === position);
      const binders = Array.from({ length: Number(type) || 0 }, () => fresh('variable'));
      const other: Term =
        type === 'variable' ? { kind: type, name: fresh(type) } : { kind: 'meta', name: fresh('expression') };
      return (args: readonly Term[]): Term => {
        const arg = hole < 0 ? other : args[hole];
        const inner = arg.kind === 'bind' ? arg.body : arg;
        return binders.reduceRight((body, name): Term => ({ kind: 'bind', variable: name, body }), inner);
      };
    });
    return (all) =>
      replace(all, variable, ({ args }) => ({ kind: 'apply', symbol, args: argumentsFrom.map((from) => from(args)) }));
  });
}

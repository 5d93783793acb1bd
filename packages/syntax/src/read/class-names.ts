/** How the name of a meta-variable tells its class. */

/** Classes that a file may use without defining them. */
export const IMPLICIT_CLASSES: readonly string[] = ['A', 'T', 'C'];

/** The class of the chains written `VV|x,s|`. Its only context is the hole. */
export const VARIABLE_CHAIN_CLASS = 'VV';

/** After `^`: an expression variable has no class, whatever its name. */
export const ANY_CLASS = '_';

/** The longest class name from which `name` arises by adding digits and primes. */
export function classOfName(name: string, isClass: (name: string) => boolean): string | undefined {
  for (let end = name.length; end > 0; end--) {
    if (isClass(name.slice(0, end))) return name.slice(0, end);
    if (!/[\d']/.test(name[end - 1])) break;
  }
  return undefined;
}

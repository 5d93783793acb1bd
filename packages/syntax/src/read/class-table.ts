/**
 * Which names are classes, and of which kind. A term class counts only in the file that defines it and in those that
 * import that file, so an importer never changes how an imported rule reads. A class of contexts counts everywhere,
 * for an importer may supply one that an imported file uses.
 */
import type { Calculus } from '../calculus.js';
import { ANY_CLASS, classOfName, IMPLICIT_CLASSES } from './class-names.js';
import { evidentVariables } from './infer.js';
import type { Located } from './log.js';
import { ofKind, walk, type Node, type Statement } from './surface.js';

/** Which classes of contexts exist beside the defined ones: none, the implicit ones, or also any named after `^`. */
export type Openness = 'closed' | 'dialect' | 'open';

/** What a term says of holes: that it has one for certain, or the classes whose members it names. */
type Mentions = 'hole' | readonly string[];

const NONE: ReadonlySet<string> = new Set();

/** The classes of one input. */
export class ClassTable {
  private constructor(
    readonly openness: Openness,
    /** The names that `define` and `declare integers` introduce. */
    readonly defined: ReadonlySet<string>,
    private readonly ofTerms: Set<string>,
    readonly integers: string | undefined,
    /** For each file, the classes that neither it nor a file that it imports defines. */
    private readonly unseen: ReadonlyMap<string, ReadonlySet<string>> = new Map(),
  ) {}

  /** The classes of a calculus that is read already. Without one, there are only classes of contexts. */
  static ofCalculus(
    calculus?: Pick<Calculus, 'classes' | 'termClasses' | 'integers'>,
    openness: Openness = calculus ? 'closed' : 'open',
  ): ClassTable {
    const { classes = [], termClasses = [], integers } = calculus ?? {};
    const ofTerms = new Set([...termClasses.map(({ name }) => name), ...(integers ? [integers] : [])]);
    const defined = new Set([...classes.map(({ name }) => name), ...ofTerms]);
    return new ClassTable(openness, defined, ofTerms, integers);
  }

  /** A grammar is a term class unless it mentions a hole or a class of contexts. */
  static ofStatements(all: readonly Statement[], reach: ReadonlyMap<string, ReadonlySet<string>>): ClassTable {
    const [definitions, integers] = [ofKind(all, 'define'), ofKind(all, 'integers')];
    const homes = new Map<string, Set<string>>();
    for (const { name } of [...definitions, ...integers])
      homes.set(name.text, (homes.get(name.text) ?? new Set<string>()).add(name.source.file));
    const unseen = new Map(
      [...reach].map(([file, reached]) => [
        file,
        new Set([...homes].flatMap(([cls, files]) => ([...files].some((home) => reached.has(home)) ? [] : [cls]))),
      ]),
    );
    const ofTerms = new Set(homes.keys());
    const table = new ClassTable('dialect', new Set(homes.keys()), ofTerms, integers[0]?.name.text, unseen);

    const grammars = definitions.map(({ name, clauses }) => ({
      name: name.text,
      own: clauses?.map(({ terms }) => table.mentions(terms[0], (at) => table.ownClassOf(at))),
      any: clauses?.map(({ terms }) => table.mentions(terms[0], (at) => classOfName(at.text, (cls) => homes.has(cls)))),
    }));
    // The kind of a faulty definition is a guess, made so that its uses are no further errors.
    for (const { name, showsHole } of definitions) if (showsHole) ofTerms.delete(name.text);
    for (let before = Infinity; ofTerms.size < before;) {
      before = ofTerms.size;
      for (const { name, own, any } of grammars)
        if (ofTerms.has(name) && (own?.some(table.holdsHole) || any?.every(table.holdsHole))) ofTerms.delete(name);
    }
    return table;
  }

  get hasTermClasses(): boolean {
    return this.ofTerms.size > 0;
  }

  /** Whether a defined class is defined in the file of `at`, or in one that it imports. */
  isVisible(cls: string, at: Located): boolean {
    return !this.unseenFrom(at).has(cls);
  }

  isTermClass(name: string): boolean {
    return this.ofTerms.has(name);
  }

  isContextClass(name: string): boolean {
    return this.defined.has(name) ? !this.ofTerms.has(name) : this.isImplicit(name);
  }

  /** The class that a name tells in its own file. */
  ownClassOf(at: Located): string | undefined {
    if (at.kind !== 'meta') return undefined;
    return classOfName(
      at.text,
      (cls) => (this.defined.has(cls) && this.isVisible(cls, at)) || (this.isImplicit(cls) && !this.ofTerms.has(cls)),
    );
  }

  /** The same, where the classes of contexts of all files count. */
  classOf(at: Located): string | undefined {
    return classOfName(
      at.text,
      (cls) => this.isContextClass(cls) || this.isImplicit(cls) || (this.ofTerms.has(cls) && this.isVisible(cls, at)),
    );
  }

  /** Whether a context must find its hole in a class of another file, since its own file shows none. */
  mayBorrow(node: Node): boolean {
    const unseen = this.unseenFrom(node.at).size > 0;
    return unseen && !this.holdsHole(this.mentions(node, (at) => this.ownClassOf(at)));
  }

  private unseenFrom({ source }: Located): ReadonlySet<string> {
    return this.unseen.get(source.file) ?? NONE;
  }

  private isImplicit(name: string): boolean {
    return this.openness !== 'closed' && IMPLICIT_CLASSES.includes(name);
  }

  private readonly holdsHole = (mentions: Mentions): boolean =>
    mentions === 'hole' || mentions.some((cls) => !this.ofTerms.has(cls));

  private mentions(node: Node, classOf: (at: Located) => string | undefined): Mentions {
    const clause = { terms: [node], where: [] };
    const variables = evidentVariables(clause);
    const named = new Set<string>();
    let hole = false;
    walk(clause, (part) => {
      hole ||= part.kind === 'hole';
      const byName = part.kind === 'context' || (part.kind === 'name' && !variables.has(part.at.text));
      const written = part.kind === 'context' || part.kind === 'classed' ? part.cls?.text : undefined;
      const cls = written ?? (byName ? classOf(part.at) : undefined);
      if (cls !== undefined && cls !== ANY_CLASS) named.add(cls);
    });
    return hole ? 'hole' : [...named];
  }
}

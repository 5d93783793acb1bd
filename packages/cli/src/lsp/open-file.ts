/** A file that is open in the editor, connected to the disk, to the other open files and to a thread. */
import { readdirSync, realpathSync, unwatchFile, watchFile } from 'node:fs';
import { basename, dirname, resolve as absolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { EditorDocument, type Spawn } from '@lrsx/editor';
import type { Resolver } from '@lrsx/syntax';
import { isLeft, right } from 'fp-ts/lib/Either.js';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { resolverFor, shippedCalculi } from '../calculus.js';
import { causeOf } from '../failure.js';

/** Imports are polled, since that also sees one that is replaced, or that is not there yet. */
const POLL_MS = 500;

const spawn: Spawn = (hear) => {
  const worker = new Worker(new URL('./lsp-thread.js', import.meta.url));
  worker.on('message', hear).on('error', (error) => hear({ kind: 'crash', message: causeOf(error) }));
  return { send: (request) => worker.postMessage(request), end: () => void worker.terminate() };
};

function orElse<A>(attempt: () => A, fallback: A): A {
  try {
    return attempt();
  } catch {
    return fallback;
  }
}

const realPath = (path: string): string => orElse(() => realpathSync(path), path);

export class OpenFile {
  readonly service: EditorDocument;
  /** A text that has no file yet counts as one in the working directory. */
  readonly path: string;
  private readonly imported = new Set<string>();

  constructor(
    readonly document: TextDocument,
    private readonly all: ReadonlyMap<string, OpenFile>,
    onChange: () => void,
  ) {
    const { uri } = document;
    this.path = orElse(() => fileURLToPath(uri), absolute(encodeURIComponent(uri)));
    const { path: file, resolve, importable } = this;
    this.service = new EditorDocument({ file, spawn, onChange, resolve, importable });
  }

  /** Starts over, with the present text of this file and of its imports. */
  readonly refresh = (): void => {
    this.unwatch();
    this.service.edit(this.document.getText());
  };

  imports({ path }: OpenFile): boolean {
    return [...this.imported].some((each) => realPath(each) === realPath(path));
  }

  close(): void {
    this.unwatch();
    this.service.close();
  }

  /** An open file is read as the editor has it, saved or not. Real paths give one file one name. */
  private readonly resolve: Resolver = (specifier, importer) => {
    const found = resolverFor(new Map(), (path) => this.watch(path))(specifier, importer);
    if (isLeft(found)) return found;
    const file = realPath(found.right.file);
    this.watch(file);
    const open = [...this.all.values()].find(({ path }) => realPath(path) === file);
    return right({ file: open?.path ?? file, source: open?.document.getText() ?? found.right.source });
  };

  private readonly importable = (): string[] => [
    ...orElse(() => readdirSync(dirname(this.path)), []).filter(
      (name) => name.endsWith('.inp') && name !== basename(this.path),
    ),
    ...shippedCalculi().keys(),
  ];

  /** Node also reports a file that is missing from the start, with no difference between the two states. */
  private readonly onDisk = (now: { ctimeMs: number }, before: { ctimeMs: number }): void => {
    if (now.ctimeMs !== before.ctimeMs) this.refresh();
  };

  private watch(path: string): void {
    if (!this.imported.has(path)) watchFile(path, { interval: POLL_MS, persistent: false }, this.onDisk);
    this.imported.add(path);
  }

  private unwatch(): void {
    for (const path of this.imported) unwatchFile(path, this.onDisk);
    this.imported.clear();
  }
}

/** Documents whose prover runs in the thread of the test. */
import { resolveShipped, type Resolver } from '@lrsx/syntax';
import { right } from 'fp-ts/lib/Either.js';
import { createProver, EditorDocument, type Fix, type Range, type Spawn } from '../../src/index.js';

const inThisThread: Spawn = (hear) => ({ send: createProver(hear), end() {} });

const open: EditorDocument[] = [];
afterEach(() => open.splice(0).forEach((document) => document.close()));

/** A document with this text. Nothing is proved yet. */
export function documentWith(
  text: string,
  { files = {} as Record<string, string>, spawn = inThisThread, onChange = (): void => {} } = {},
): EditorDocument {
  const resolve: Resolver = (name, importer) =>
    name in files ? right({ file: name, source: files[name] }) : resolveShipped(name, importer);
  const document = new EditorDocument({ file: 'main', resolve, spawn, onChange: () => onChange() });
  open.push(document);
  document.edit(text);
  document.cancel();
  return document;
}

/** A document whose run has ended. */
export function proved(text: string, files: Record<string, string> = {}): Promise<EditorDocument> {
  return new Promise((resolve) => {
    let onChange = (): void => {};
    const document = documentWith(text, { files, onChange: () => onChange() });
    onChange = () => void (document.status !== 'proving' && resolve(document));
    document.prove();
  });
}

/** A document whose text has `‸` for the cursor, and the offset of that. */
export const withCursor = (text: string, files: Record<string, string> = {}): [EditorDocument, number] => [
  documentWith(text.replace('‸', ''), { files }),
  text.indexOf('‸'),
];

export const slice = (text: string, { from, to }: Range): string => text.slice(from, to);

export const applied = (text: string, { edits }: Fix): string =>
  edits
    .toSorted((a, b) => b.from - a.from)
    .reduce((result, { from, to, insert }) => result.slice(0, from) + insert + result.slice(to), text);

/** Call by value, with let. */
export const LAMBDA = String.raw`define V ::= var X | \X.S | true | false
define R ::= [.] | app R S | app V R | let R X.S | if R S S
{SR,beta} R[app (\X.S) V] ==> R[S[X:=V]]
{SR,let} R[let V X.S] ==> R[S[X:=V]]
{SR,if,1} R[if true S1 S2] ==> R[S1]
{SR,if,2} R[if false S1 S2] ==> R[S2]
ANSWER V
`;

/** The language server. It answers from the editor service at once, while threads do the proving. */
import {
  CodeActionKind,
  createConnection,
  type ServerCapabilities,
  type TextDocumentPositionParams,
  TextDocuments,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import manifest from '../../package.json' with { type: 'json' };
import { causeOf } from '../failure.js';
import { OpenFile } from './open-file.js';
import { actionOf, completionsOf, diagnosticsOf, hoverOf, locationOf } from './protocol.js';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  hoverProvider: true,
  definitionProvider: true,
  completionProvider: { triggerCharacters: ['"', '^'] },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
};

/** Serves the client on standard input and output. The library ends the process, with the protocol's exit code. */
export function serve(effort: number): Promise<never> {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const files = new Map<string, OpenFile>();
  let markdown = false;

  /** A fault with one text must not end the service for all. */
  function publish(uri: string): void {
    const file = files.get(uri);
    try {
      void connection.sendDiagnostics({
        uri,
        version: file?.document.version,
        diagnostics: file ? diagnosticsOf(file) : [],
      });
    } catch (error) {
      connection.console.error(`lrsx: internal error: ${causeOf(error)}`);
    }
  }

  function refreshImporters(changed: OpenFile): void {
    for (const file of files.values()) if (file.imports(changed)) file.refresh();
  }

  const atPosition =
    <Answer>(answer: (file: OpenFile, offset: number) => Answer) =>
    ({ textDocument, position }: TextDocumentPositionParams): Answer | null => {
      const file = files.get(textDocument.uri);
      return file ? answer(file, file.document.offsetAt(position)) : null;
    };

  connection.onInitialize(({ capabilities }) => {
    markdown = capabilities.textDocument?.hover?.contentFormat?.includes('markdown') ?? false;
    return { capabilities: CAPABILITIES, serverInfo: { name: 'lrsx', version: manifest.version } };
  });
  connection.onShutdown(() => files.forEach((file) => file.close()));

  documents.onDidOpen(({ document }) => {
    files.get(document.uri)?.close();
    const file = new OpenFile(document, files, () => publish(document.uri));
    file.service.effort = effort;
    files.set(document.uri, file);
  });
  documents.onDidChangeContent(({ document }) => {
    const file = files.get(document.uri)!;
    file.refresh();
    refreshImporters(file);
  });
  documents.onDidClose(({ document }) => {
    const file = files.get(document.uri)!;
    file.close();
    files.delete(document.uri);
    publish(document.uri);
    refreshImporters(file);
  });

  connection.onHover(
    atPosition((file, offset) => {
      const hover = file.service.hover(offset);
      return hover ? hoverOf(file, hover, markdown) : null;
    }),
  );
  connection.onCompletion(atPosition((file, offset) => completionsOf(file, file.service.completions(offset))));
  connection.onDefinition(
    atPosition((file, offset) => file.service.definitions(offset).map((location) => locationOf(file, location))),
  );
  connection.onCodeAction(({ textDocument, range }) => {
    const file = files.get(textDocument.uri);
    if (!file) return null;
    const [from, to] = [range.start, range.end].map((position) => file.document.offsetAt(position));
    return file.service.fixes({ from, to }).map((fix) => actionOf(file, fix));
  });

  documents.listen(connection);
  connection.listen();
  return new Promise(() => {});
}

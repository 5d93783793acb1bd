/** A client of `lrsx lsp`, which talks to the bundled command as an editor does. */
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, type Diagnostic, type Position } from 'vscode-languageserver/node';
import { BUNDLE } from './lrsx.js';

export async function startClient(capabilities: object = {}, ...options: string[]) {
  const child = spawn(process.execPath, [BUNDLE, 'lsp', '--stdio', ...options], { stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = once(child, 'exit').then(([code]) => code as number);
  const connection = createMessageConnection(child.stdout, child.stdin);
  const events = new EventEmitter();
  const published: { uri: string; version?: number; diagnostics: Diagnostic[] }[] = [];
  connection.onNotification('textDocument/publishDiagnostics', (params) => events.emit('new', published.push(params)));
  connection.listen();
  await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities });
  await connection.sendNotification('initialized', {});

  async function open(path: string, text: string, uri = pathToFileURL(path).href) {
    let version = 1;
    let seen = published.length;
    const textDocument = { uri };
    await connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'lrsx', version, text },
    });
    const file = {
      uri,
      /** The position at which `part` first stands. */
      at(part: string): Position {
        const lines = text.slice(0, text.indexOf(part)).split('\n');
        return { line: lines.length - 1, character: lines.at(-1)!.length };
      },
      replace(part: string, by: string): Promise<void> {
        const start = file.at(part);
        const range = { start, end: { ...start, character: start.character + part.length } };
        text = text.replace(part, by);
        return connection.sendNotification('textDocument/didChange', {
          textDocument: { uri, version: ++version },
          contentChanges: [{ range, text: by }],
        });
      },
      /** The next diagnostics of this file that have all of these codes. */
      async diagnostics(...codes: string[]): Promise<Diagnostic[]> {
        for (; ; seen++) {
          if (seen === published.length) await once(events, 'new');
          const { uri: of, diagnostics } = published[seen];
          if (of === uri && codes.every((code) => diagnostics.some((each) => each.code === code)))
            return published[seen++].diagnostics;
        }
      },
      ask: (what: string, part: string) =>
        connection.sendRequest<never>(`textDocument/${what}`, {
          textDocument,
          position: file.at(part),
          range: { start: file.at(part), end: file.at(part) },
          context: { diagnostics: [] },
        }),
      close: () => connection.sendNotification('textDocument/didClose', { textDocument }),
    };
    return file;
  }

  return {
    open,
    published,
    /** Gives the exit code. With `politely` false, the editor just goes away. */
    async end(politely = true): Promise<number> {
      if (child.exitCode === null && politely) {
        await connection.sendRequest('shutdown');
        await connection.sendNotification('exit');
      } else child.stdin.end();
      const code = await exited;
      connection.dispose();
      return code;
    },
  };
}

/** The entry of the thread that thread.ts starts. */
import { parentPort, workerData } from 'node:worker_threads';
import type { Order } from './proving.js';
import type { Terminal } from './terminal.js';
import type { Errand, TerminalMessage } from './thread.js';

const [port, errand] = [parentPort!, workerData as Errand];
const say = (message: TerminalMessage): void => port.postMessage(message);

const terminal: Terminal = {
  out: (text) => say({ kind: 'out', text }),
  err: (text) => say({ kind: 'err', text }),
  input: () => (say({ kind: 'input' }), process.stdin),
  // Signals go to the main thread, so a command that catches them stays there.
  catchInterrupt: () => new AbortController().signal,
};

async function work(): Promise<void> {
  if (errand.kind === 'command') {
    const { argv, columns, colour } = errand;
    const { main } = await import('./main.js');
    process.exit(await main(argv, { ...terminal, columns, colour }));
  }
  const { serveProofs } = await import('./proving.js');
  const obey = serveProofs(terminal, (news) => port.postMessage(news));
  port.on('message', (order: Order) => obey(order));
}

void work();

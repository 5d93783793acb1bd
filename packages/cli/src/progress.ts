import type { Progress } from '@lrsx/prove';
import { progressText } from '@lrsx/report';
import type { Terminal } from './terminal.js';

/** One line on standard error that rewrites itself. */
export interface ProgressLine {
  show(event: Progress): void;
  clear(): void;
}

/** A run that is over within this time shows nothing. */
const INTERVAL_MS = 150;

/** Shows progress only if a person is watching, so that logs and pipes stay clean. */
export function progressLine(terminal: Terminal, now: () => number = Date.now): ProgressLine {
  const start = now();
  let [drawnAt, visible, verdicts] = [start, false, 0];
  return {
    show(event) {
      if (event.kind === 'verdict') verdicts++;
      const { columns } = terminal;
      if (columns === undefined || now() - drawnAt < INTERVAL_MS) return;
      [drawnAt, visible] = [now(), true];
      const settled = verdicts > 0 ? `, ${verdicts} settled` : '';
      const line = `[${Math.floor((drawnAt - start) / 1000)} s${settled}] ${progressText(event)}`;
      // A line that wraps could not be erased.
      terminal.err(`\r${line.slice(0, columns - 1)}\x1b[K`);
    },
    clear() {
      if (visible) terminal.err('\r\x1b[K');
      visible = false;
    },
  };
}

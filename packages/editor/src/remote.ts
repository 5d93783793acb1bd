/** Drives the thread that proves. Nothing that it says of a cancelled run is passed on. */
import type { Reply, Request } from './prover.js';

/** A thread that passes its requests to a handler from `createProver`. */
export interface Thread {
  send(request: Request): void;
  /** Ends it by force. */
  end(): void;
}

/** Starts a thread. `hear` gets its replies, and a `crash` if it dies. */
export type Spawn = (hear: (reply: Reply) => void) => Thread;

/** How long a cancelled thread has to stop, before it is ended and what it remembers is lost. */
const GRACE_MS = 700;

export class Remote {
  private thread?: Thread;
  /** Whether the thread has a run that has not ended, cancelled or not. */
  private busy = false;
  private waiting?: Request;
  private listener?: (reply: Reply) => void;
  private grace?: ReturnType<typeof setTimeout>;

  constructor(private readonly spawn: Spawn) {}

  /** Cancels the last run, and starts this one as soon as that has ended. */
  start(request: Request, listener: (reply: Reply) => void): void {
    this.cancel();
    [this.waiting, this.listener] = [request, listener];
    this.advance();
  }

  cancel(): void {
    this.waiting = this.listener = undefined;
    if (!this.busy || this.grace !== undefined) return;
    this.grace = setTimeout(() => this.settle(true), GRACE_MS);
    this.thread?.send({ kind: 'cancel' });
  }

  close(): void {
    this.waiting = this.listener = undefined;
    this.settle(true);
  }

  private advance(): void {
    const request = this.waiting;
    if (this.busy || !request) return;
    [this.busy, this.waiting] = [true, undefined];
    const thread: Thread = (this.thread ??= this.spawn((reply) => this.thread === thread && this.hear(reply)));
    thread.send(request);
  }

  private hear(reply: Reply): void {
    const listener = this.busy && this.grace === undefined ? this.listener : undefined;
    if (reply.kind !== 'progress' && reply.kind !== 'update') this.settle(reply.kind === 'crash');
    listener?.(reply);
  }

  /** The run is over, and with `discard` the thread too. */
  private settle(discard: boolean): void {
    clearTimeout(this.grace);
    [this.busy, this.grace] = [false, undefined];
    if (discard) {
      this.thread?.end();
      this.thread = undefined;
    }
    this.advance();
  }
}

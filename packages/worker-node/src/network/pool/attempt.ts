import {
  type Caller,
  isInterim,
  NOBODY,
  type Party,
  type Response,
} from '@netscene/protocols/exchange/exchange';
import type { Failure } from '@netscene/protocols/exchange/failure';
import type { Fields } from '@netscene/protocols/fields';
import type { Job } from './job.js';
import type { ThreadQueue } from './thread-queue.js';

/** One try at having a thread run a job. Once it is closed, nothing that the thread says gets through. */
export class Attempt implements Caller {
  readonly job: Job;
  readonly queue: ThreadQueue;
  readonly ticket: number;
  callee: Party = NOBODY;
  /** Only the queue changes this. */
  stage: 'unclaimed' | 'running' | 'responding' | 'closed' = 'unclaimed';

  constructor(job: Job, queue: ThreadQueue, ticket: number) {
    this.job = job;
    this.queue = queue;
    this.ticket = ticket;
  }

  respond(response: Response): void {
    if (this.stage === 'closed') return;
    if (!isInterim(response)) this.queue.advance(this, 'responding');
    this.job.onResponse(response);
  }

  data(chunk: Buffer): boolean {
    return this.stage === 'closed' || this.job.onData(chunk);
  }

  end(trailers: Fields): void {
    if (this.stage !== 'closed') this.job.onEnd(trailers);
  }

  resume(): void {
    if (this.stage !== 'closed') this.job.onResume();
  }

  abort(failure: Failure): void {
    if (this.stage !== 'closed') this.job.fail(failure);
  }
}

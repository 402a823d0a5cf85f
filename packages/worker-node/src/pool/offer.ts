import {
  type Caller,
  isInterim,
  NOBODY,
  type Party,
  type Response,
} from '@netscene/protocols/exchange/exchange';
import type { Failure } from '@netscene/protocols/exchange/failure';
import type { Fields } from '@netscene/protocols/http1/fields';
import type { Job } from './job.js';
import type { Lane } from './lane.js';

/** A job in the hands of one lane. Once it is closed, nothing that the thread says gets through. */
export class Offer implements Caller {
  readonly job: Job;
  readonly lane: Lane;
  readonly ticket: number;
  callee: Party = NOBODY;
  /** Only the lane changes this. */
  stage: 'unclaimed' | 'running' | 'responding' | 'closed' = 'unclaimed';

  constructor(job: Job, lane: Lane, ticket: number) {
    this.job = job;
    this.lane = lane;
    this.ticket = ticket;
  }

  respond(response: Response): void {
    if (this.stage === 'closed') return;
    if (!isInterim(response)) this.lane.advance(this, 'responding');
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

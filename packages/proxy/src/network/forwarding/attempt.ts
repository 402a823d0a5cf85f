import type { Duplex } from 'node:stream';
import {
  type Caller,
  NOBODY,
  type Party,
  type Response,
} from '@netscene/protocols/exchange/exchange';
import type { Failure } from '@netscene/protocols/exchange/failure';
import type { Fields } from '@netscene/protocols/fields';
import type { Upstream } from '../upstream/upstream.js';
import type { Forwarding } from './forwarding.js';

/** One try at one upstream. Once it is closed, nothing that the upstream says gets through. */
export class Attempt implements Caller {
  readonly upstream: Upstream;
  callee: Party = NOBODY;
  #forwarding: Forwarding | undefined;

  constructor(forwarding: Forwarding, upstream: Upstream) {
    this.#forwarding = forwarding;
    this.upstream = upstream;
    upstream.inFlight++;
  }

  get isOpen(): boolean {
    return this.#forwarding !== undefined;
  }

  close(): void {
    if (this.#forwarding) this.upstream.inFlight--;
    this.#forwarding = undefined;
  }

  respond(response: Response): void {
    this.#forwarding?.onResponse(this, response);
  }

  data(chunk: Buffer): boolean {
    return this.#forwarding?.onData(chunk) ?? true;
  }

  end(trailers: Fields): void {
    this.#forwarding?.onEnd(this, trailers);
  }

  resume(): void {
    this.#forwarding?.onResume(this);
  }

  abort(failure: Failure): void {
    this.#forwarding?.onFailure(this, failure);
  }

  switchProtocols(protocol: string, fields: Fields): Duplex | undefined {
    return this.#forwarding?.onSwitch(protocol, fields);
  }
}

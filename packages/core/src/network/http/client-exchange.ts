import type { Duplex } from 'node:stream';
import {
  type Caller,
  isInterim,
  NO_BYTES,
  NOBODY,
  type Party,
  type Response,
} from '@netscene/protocols/exchange/exchange';
import type { Failure } from '@netscene/protocols/exchange/failure';
import type { Fields } from '@netscene/protocols/fields';
import type { RequestHead } from '@netscene/protocols/http1/request-head';
import { upgradeFields } from '@netscene/protocols/http1/serialize';
import type { ClientConnection } from './client-connection.js';
import { ResponseWriter } from './response-writer.js';
import { failureResponse } from './responses.js';

/** The client's side of one exchange: what the handler says goes onto the connection. */
export class ClientExchange implements Caller {
  callee: Party = NOBODY;
  /** The callee has asked for more of the request body. */
  wantsBody = false;
  readonly writer: ResponseWriter;
  #over = false;
  #keepAlive: boolean;
  readonly #connection: ClientConnection;
  readonly #request: RequestHead;

  constructor(connection: ClientConnection, request: RequestHead) {
    this.#connection = connection;
    this.#request = request;
    this.#keepAlive = request.keepAlive;
    this.writer = new ResponseWriter(connection.direct, request);
  }

  get socket(): Duplex {
    return this.#connection.socket;
  }

  respond(response: Response): void {
    if (this.#over || this.writer.hasBegun) return;
    if (isInterim(response)) {
      this.writer.interim(response);
      return;
    }
    const { server } = this.#connection;
    if (response.status === 200) server.noteGranted(this.#connection, this.#request);
    // A client whose upgrade is refused has no more use for the connection, unless it merely tried h2c,
    // or is in the middle of logging it in.
    const { upgrade, authenticatesConnection = false } = this.#request;
    this.#keepAlive &&=
      !server.isDraining && (upgrade === '' || upgrade === 'h2c' || authenticatesConnection);
    this.writer.head(response, this.#keepAlive, server.dateField);
    if (response.body !== undefined) this.#finish();
    else this.#connection.probeIfHalfClosed();
  }

  data(chunk: Buffer): boolean {
    if (this.#over) return true;
    if (this.writer.fits(chunk)) return this.writer.data(chunk);
    this.cancel('bad_response');
    this.#connection.breakOff(this.writer);
    return true;
  }

  end(trailers: Fields): void {
    if (this.#over) return;
    if (this.writer.end(trailers)) this.#finish();
    else this.abort('bad_response');
  }

  resume(): void {
    if (this.#over) return;
    this.wantsBody = true;
    this.#connection.resumeBody();
  }

  abort(failure: Failure): void {
    if (this.#over) return;
    if (this.writer.hasBegun) {
      this.#over = true;
      this.#connection.breakOff(this.writer);
    } else {
      if (failure === 'too_large') this.#keepAlive = false;
      this.respond(failureResponse(failure, this.#request));
    }
  }

  switchProtocols(protocol: string, fields: Fields): Duplex | undefined {
    if (this.#over) return undefined;
    this.#connection.server.noteGranted(this.#connection, this.#request);
    const response = { status: 101, reason: '', fields, length: 0, body: NO_BYTES };
    this.writer.interim(response, upgradeFields(protocol));
    return this.detach();
  }

  detach(): Duplex | undefined {
    if (this.#over) return undefined;
    this.#over = true;
    return this.#connection.detach();
  }

  /** Ends the exchange from the client's side. */
  cancel(failure: Failure): void {
    if (this.#over) return;
    this.#over = true;
    this.callee.abort(failure);
  }

  #finish(): void {
    this.#over = true;
    this.#connection.exchangeFinished(this.#keepAlive && !this.writer.endsByClosing);
  }
}

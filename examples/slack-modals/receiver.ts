import { setImmediate as nextTurn } from 'node:timers/promises';
import { type App as Bolt, isValidSlackRequest, type Receiver } from '@slack/bolt';
import { type App, Clock, defineService, HttpError, Logger, type SceneRequest } from 'netscene';

/** Slack gives up after 3 s. */
const ACK_LIMIT_MS = 2900;
const MAX_AGE_SECONDS = 300;

/**
 * What goes on after the acknowledgement. A request lasts until its services are disposed, so this
 * work counts as load, and a reload or a stop waits for it.
 */
const Aftermath = defineService<Promise<unknown>[]>('Aftermath', {
  scope: 'request',
  create: () => [],
  dispose: (work) => Promise.all(work),
});

/** Hands Slack's commands, interactions and events to Bolt, from one route of an app. */
export class NetsceneReceiver implements Receiver {
  readonly #signingSecret: string;
  #bolt: Bolt | undefined;

  constructor(app: App, path: string, signingSecret: string) {
    if (!signingSecret) throw new Error("the Slack app's signing secret is missing");
    this.#signingSecret = signingSecret;
    app.post(path, (req) => this.#receive(req));
  }

  init(bolt: Bolt): void {
    this.#bolt = bolt;
  }

  /** The node owns the port, so there is nothing to start or stop. */
  async start(): Promise<void> {}
  async stop(): Promise<void> {}

  async #receive(req: SceneRequest): Promise<unknown> {
    const body = parse(await this.#verifiedBody(req), req.headers['content-type']);
    if (body.type === 'url_verification') return { challenge: body.challenge };
    if (body.ssl_check) return undefined;
    return this.#untilAcknowledged(body, req);
  }

  async #verifiedBody(req: SceneRequest): Promise<string> {
    const nowMilliseconds = req.service(Clock).now();
    const timestamp = Number(req.headers['x-slack-request-timestamp']);
    // Bolt refuses only timestamps from the past.
    const isFresh = Math.abs(nowMilliseconds / 1000 - timestamp) <= MAX_AGE_SECONDS;
    if (!isFresh) throw new HttpError(401, 'The timestamp is missing, or over five minutes off.');
    const body = (await req.bytes()).toString();
    const headers = {
      'x-slack-request-timestamp': timestamp,
      'x-slack-signature': req.headers['x-slack-signature'] ?? '',
    };
    if (isValidSlackRequest({ signingSecret: this.#signingSecret, body, headers, nowMilliseconds }))
      return body;
    throw new HttpError(401, 'The signature is wrong.');
  }

  #untilAcknowledged(body: Record<string, unknown>, req: SceneRequest): Promise<unknown> {
    const bolt = this.#bolt;
    if (!bolt) throw new Error('no Bolt app has been given this receiver');
    const log = req.service(Logger);
    const retries = req.headers['x-slack-retry-num'];
    let timer: NodeJS.Timeout;
    return new Promise((resolve, reject) => {
      timer = setTimeout(
        reject,
        ACK_LIMIT_MS,
        new HttpError(504, 'No listener called ack() in time.'),
      );
      const event = {
        body,
        // The wait lets the reply go out before the listener goes on.
        ack: (reply: unknown) => nextTurn(resolve(reply)),
        retryNum: retries === undefined ? undefined : Number(retries),
        retryReason: req.headers['x-slack-retry-reason'],
      };
      const work = bolt.processEvent(event).then(
        () => reject(new HttpError(404, 'No listener acknowledged this.')),
        (err) => {
          log.error({ err }, 'a Slack listener failed');
          reject(new HttpError(500));
        },
      );
      req.service(Aftermath).push(work);
    }).finally(() => clearTimeout(timer));
  }
}

/** Events are JSON, commands are forms, and interactions are JSON in a form's `payload`. */
function parse(text: string, type = ''): Record<string, unknown> {
  const form = type.startsWith('application/x-www-form-urlencoded')
    ? Object.fromEntries(new URLSearchParams(text))
    : { payload: text };
  try {
    return form.payload === undefined ? form : Object(JSON.parse(form.payload));
  } catch {
    throw new HttpError(400, 'The payload is not JSON.');
  }
}

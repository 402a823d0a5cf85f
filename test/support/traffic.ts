import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { cleanUp, temporaryFolder } from './cleanup.js';
import { keepAliveAgent, send, times } from './clients.js';
import { IS_LONG } from './seed.js';

const MAX_REQUESTS = 2_000_000;
/** Between a client's requests. Flat out, clients starve the servers that other tests are starting. */
const PAUSE_MS = IS_LONG ? 0 : 4;

/** Numbered GETs and POSTs on keep-alive connections, and a ledger of what became of each. */
export class Traffic {
  outcomes = [];
  sent = 0;
  #isOver = false;

  constructor(url, { clients = 8, methods = ['GET', 'POST'] } = {}) {
    this.ledger = join(temporaryFolder(), 'ledger');
    writeFileSync(this.ledger, '');
    const agent = keepAliveAgent();
    this.done = times(clients, async () => {
      while (!this.#isOver && this.sent < MAX_REQUESTS) {
        const number = this.sent++;
        const method = methods[number % methods.length];
        // Every third body comes in pieces, and so is streamed.
        const body = number % 3 === 0 ? ['n', `${number}`] : `n${number}`;
        const options = {
          agent,
          method,
          headers: { ledger: this.ledger },
          body: method === 'GET' ? undefined : body,
        };
        const reply = await send(`${url}/numbered/${number}`, options).catch((error) => ({
          status: error.code,
        }));
        this.outcomes.push({
          number,
          method,
          status: reply.status,
          answer: reply.json ?? reply.text,
        });
        if (PAUSE_MS > 0) await sleep(PAUSE_MS);
      }
    });
    cleanUp(() => {
      this.#isOver = true;
    });
  }

  /** Waits until `count` more requests have succeeded. */
  async flows(count = 100) {
    const from = this.outcomes.length;
    const successes = () => this.outcomes.slice(from).filter(({ status }) => status === 200).length;
    await expect.poll(successes).toBeGreaterThanOrEqual(count);
  }

  /** Stops, checks what must hold whatever has happened, and returns the requests that failed. */
  async finish() {
    this.#isOver = true;
    await this.done;
    expect(new Set(this.outcomes.map(({ number }) => number)).size).toBe(this.sent);
    const served = this.outcomes.filter(({ status }) => status === 200);
    const misdelivered = served.filter(
      ({ number, method, answer }) =>
        answer.number !== number || answer.body !== (method === 'GET' ? '' : `n${number}`),
    );
    expect(misdelivered).toEqual([]);

    const runs = readFileSync(this.ledger, 'utf8').split('\n').filter(Boolean).map(Number);
    const ran = new Set(runs);
    expect(runs.length, 'a POST ran twice').toBe(ran.size);
    const posts = this.outcomes.filter(({ method }) => method === 'POST');
    expect(posts.filter(({ status, number }) => status === 200 && !ran.has(number))).toEqual([]);
    expect(posts.filter(({ status, number }) => status === 503 && ran.has(number))).toEqual([]);
    return this.outcomes.filter(({ status }) => status !== 200);
  }
}

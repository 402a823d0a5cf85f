import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { request as secureRequest } from 'node:https';
import { connect } from 'node:net';
import { expect } from 'vitest';
import { cleanUp } from './cleanup.js';

/** Resolves with the response as soon as its head has come. `body` may be a list of pieces. */
export async function open(url, { body, ...options } = {}) {
  const outgoing = (url.startsWith('https') ? secureRequest : request)(url, {
    agent: false,
    method: body === undefined ? 'GET' : 'POST',
    ...options,
  });
  outgoing.on('error', () => {});
  if (Array.isArray(body)) for (const piece of body) outgoing.write(piece);
  outgoing.end(Array.isArray(body) ? undefined : body);
  const [response] = await once(outgoing, 'response');
  return response;
}

/** Rejects if the response is cut short. */
export async function send(url, options) {
  const response = await open(url, options);
  const bytes = Buffer.concat(await response.toArray());
  const { statusCode: status, headers, rawHeaders, trailers } = response;
  const json =
    /\bjson/.test(headers['content-type']) && bytes.length > 0 && !headers['content-encoding'];
  const text = bytes.toString();
  return {
    status,
    headers,
    rawHeaders,
    trailers,
    bytes,
    text,
    json: json ? JSON.parse(text) : undefined,
  };
}

export function keepAliveAgent(options = {}) {
  const agent = new Agent({ keepAlive: true, ...options });
  cleanUp(() => agent.destroy());
  return agent;
}

/** A connection that sends exactly the bytes that it is given. */
export class RawClient {
  text = '';

  constructor(port, first = '') {
    this.socket = connect({ port, host: '127.0.0.1', noDelay: true });
    this.socket.on('error', (error) => {
      this.error = error;
    });
    this.socket.on('data', (bytes) => {
      this.text += bytes.toString('latin1');
    });
    /** Resolves with all that was received. */
    this.closed = new Promise((resolve) => this.socket.on('close', () => resolve(this.text)));
    cleanUp(() => this.socket.destroy());
    if (first) this.write(first);
  }

  write(text) {
    this.socket.write(text, 'latin1');
    return this;
  }

  async received(expected) {
    await expect.poll(() => this.text).toContain(expected);
  }
}

export function head(line, ...fields) {
  return [`${line} HTTP/1.1`, 'Host: test', ...fields, '', ''].join('\r\n');
}

export function times(count, work) {
  return Promise.all(Array.from({ length: count }, (_, index) => work(index)));
}

export async function inTurn(count, work) {
  const results = [];
  for (let index = 0; index < count; index++) results.push(await work(index));
  return results;
}

export function tally(values) {
  const counts = {};
  for (const value of values) counts[value] = (counts[value] ?? 0) + 1;
  return counts;
}

import { type AskHub, isUnavailable, type Question } from '../hub/messages.js';
import { HttpError } from '../scenes/http-error.js';
import type { KeyValues, StoreBackend } from './backend.js';

/** The store as a thread reaches it, embedded or not: through its node's hub. */
export class HubBackend implements StoreBackend {
  readonly get = this.#remote('get');
  readonly set = this.#remote('set');
  readonly delete = this.#remote('delete');
  readonly increment = this.#remote('increment');
  readonly #ask: AskHub;
  readonly #listeners = new Map<string, (text: string) => void>();

  constructor(ask: AskHub) {
    this.#ask = ask;
  }

  async publish(channel: string, text: string): Promise<void> {
    await this.#askStore({ kind: 'message', channel, text });
  }

  listen(channel: string, listener: (text: string) => void): void {
    this.#listeners.set(channel, listener);
  }

  unlisten(channel: string): void {
    this.#listeners.delete(channel);
  }

  /** Every thread hears every message, and keeps those that it listens for. */
  hear(channel: string, text: string): void {
    this.#listeners.get(channel)?.(text);
  }

  async #askStore(question: Question): Promise<unknown> {
    const answer = await this.#ask(question).catch((cause) => {
      throw new HttpError(503, 'The store is not keeping up.', { cause });
    });
    if (isUnavailable(answer)) throw new HttpError(503, 'The store is unavailable.');
    return answer;
  }

  #remote<Name extends keyof KeyValues>(operation: Name): KeyValues[Name] {
    return ((...args: unknown[]) =>
      this.#askStore({ kind: 'store', operation, args })) as KeyValues[Name];
  }
}

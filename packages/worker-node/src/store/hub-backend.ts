import type { AskHub } from '../hub/messages.js';
import type { KeyValues, StoreBackend } from './backend.js';

/** The embedded store, as a thread reaches it. */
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
    await this.#ask({ kind: 'publish', channel, text });
  }

  async listen(channel: string, listener: (text: string) => void): Promise<void> {
    this.#listeners.set(channel, listener);
  }

  async unlisten(channel: string): Promise<void> {
    this.#listeners.delete(channel);
  }

  /** Every thread hears every message, and keeps those that it listens for. */
  hear(channel: string, text: string): void {
    this.#listeners.get(channel)?.(text);
  }

  #remote<Name extends keyof KeyValues>(operation: Name): KeyValues[Name] {
    return ((...args: unknown[]) =>
      this.#ask({ kind: 'store', operation, args })) as KeyValues[Name];
  }
}

import type { KeyValues } from '@netscene/protocols/host/store';
import type { StoreBackend, TaskBackend, TaskExecutor } from '@netscene/scenes/host';
import { HttpError } from '@netscene/scenes/scene/http-error';
import {
  type AskHub,
  isUnavailable,
  type Question,
  type ThreadMessage,
} from '../between/messages.js';

/** The store and the task queue as a thread reaches them: through its node's hub. */
export class HubClient {
  /** Set once the apps have started. */
  executor: TaskExecutor | undefined;
  readonly #ask: AskHub;
  readonly #listeners = new Map<string, (text: string) => void>();

  readonly store: StoreBackend = {
    get: this.#remote('get'),
    set: this.#remote('set'),
    delete: this.#remote('delete'),
    increment: this.#remote('increment'),
    publish: async (channel, text) => {
      await this.#askStore({ kind: 'message', channel, text });
    },
    listen: (channel, listener) => this.#listeners.set(channel, listener),
    unlisten: (channel) => this.#listeners.delete(channel),
    noteSessionsInUse: () => this.#ask({ kind: 'in-use', feature: 'sessions' }).catch(() => {}),
  };

  readonly tasks: TaskBackend = {
    add: (request) => this.#ask({ kind: 'add-task', request }) as Promise<string | undefined>,
    cancel: (id) => this.#ask({ kind: 'cancel-task', id }) as Promise<boolean>,
  };

  constructor(ask: AskHub) {
    this.#ask = ask;
  }

  async handle(message: ThreadMessage): Promise<unknown> {
    switch (message.kind) {
      case 'run-task':
        return this.executor?.runTask(message.run) ?? 'not_started';
      case 'list-periodic-tasks':
        return this.executor?.periodicTasks();
      case 'signal-task':
        return this.executor?.signalTask(message.id);
      case 'messages':
        // Every thread hears every message, and keeps those that it listens for.
        for (const { channel, text } of message.messages) this.#listeners.get(channel)?.(text);
        return undefined;
    }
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

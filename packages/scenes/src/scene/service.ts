import type { SceneRequest } from './scene-request.js';

/** Whatever can hand out services: `app`, `req`, and a task's context. */
export interface Services {
  service<T>(service: Service<T>): T;
}

interface Lifetime<T> {
  /** Runs when the thread stops, or when the request is over. */
  dispose?(instance: Awaited<T>): unknown;
}

interface ThreadProvider<T> extends Lifetime<T> {
  scope?: 'thread';
  create(services: Services): T;
}

interface RequestProvider<T> extends Lifetime<T> {
  scope: 'request';
  create(req: SceneRequest): T;
}

/** How a service is made, on first use: once per thread, or once per request. */
export type Provider<T> = ThreadProvider<T> | RequestProvider<T>;

/** The typed key under which scenes ask for something. */
export interface Service<T> {
  readonly id: symbol;
  readonly provider: Provider<T> | undefined;
}

/** Declares a service. Without a provider here, the app gives one with `app.provide`. */
export function defineService<T>(name: string, provider?: Provider<T>): Service<T> {
  return { id: Symbol(name), provider };
}

/** With a registered symbol, as an app may import a copy of netscene other than the server's. */
export function builtInService<T>(name: string): Service<T> {
  return { id: Symbol.for(`netscene.${name}`), provider: undefined };
}

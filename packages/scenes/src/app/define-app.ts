import type { App } from './app.js';

/** A registered symbol, as an app may import a copy of netscene other than the server's. */
const SETUP: unique symbol = Symbol.for('netscene.app');

export interface AppDefinition<Config = never> {
  readonly [SETUP]: (app: App, config: Config) => unknown;
}

/**
 * Declares an app. `setup` runs once in every business thread, and may be async.
 * `config` is the `config` key of the app's entry in the configuration file.
 */
export function defineApp<Config = Record<string, unknown>>(
  setup: (app: App, config: Config) => unknown,
): AppDefinition<Config> {
  return { [SETUP]: setup };
}

export function isAppDefinition(value: unknown): value is AppDefinition {
  return typeof (value as AppDefinition | undefined)?.[SETUP] === 'function';
}

export async function setUp(definition: AppDefinition, app: App, config: unknown): Promise<void> {
  await definition[SETUP](app, config as never);
}

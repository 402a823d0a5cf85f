import { isNetsceneError, NetsceneError, stackOf } from '@netscene/core/errors';
import type { AppDefinition } from '../app/define-app.js';
import { importApp } from '../app/import-app.js';
import type { NodeConfig } from '../config.js';
import type { Place } from './site.js';

export interface SitePlan extends Place {
  /** Names the app in error messages. */
  module: string;
  definition: AppDefinition;
  config: unknown;
}

export async function loadSites({ apps }: NodeConfig): Promise<SitePlan[]> {
  const plans: SitePlan[] = [];
  for (const site of apps) {
    plans.push({ ...site, definition: await blaming(site.module, () => importApp(site.module)) });
  }
  return plans;
}

/** Runs an app's own code, and turns a failure into a message that starts with the app's file. */
export async function blaming<T>(module: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const problem = isNetsceneError(error) ? error.message : withoutForeignFrames(stackOf(error));
    throw new NetsceneError('NETSCENE_BAD_APP', `${module}: ${problem}`);
  }
}

function withoutForeignFrames(stack: string): string {
  return stack.replace(
    /\n +at .*(node:|[\\/]node_modules[\\/]|[\\/]worker-node[\\/]src[\\/]).*/g,
    '',
  );
}

import { badApp, isNetsceneError, stackOf } from '@netscene/core/errors';
import type { Place } from '@netscene/core/routing/place-table';
import { type AppDefinition, defineApp } from '../app/define-app.js';
import { importApp } from '../app/import-app.js';
import type { NodeConfig } from '../config.js';

export interface SitePlan extends Place {
  /** Names the app in error messages. */
  module: string;
  definition: AppDefinition;
  config: unknown;
}

export async function loadSites({ apps, static: folders }: NodeConfig): Promise<SitePlan[]> {
  const plans: SitePlan[] = [];
  for (const site of apps) {
    plans.push({ ...site, definition: await blaming(site.module, () => importApp(site.module)) });
  }
  return [...plans, ...folders.map((folder) => planFolder(folder, apps))];
}

/** A folder joins the app that it lies within, so that the app's routes and middleware still apply. */
function planFolder(
  { root, cache_control, ...place }: NodeConfig['static'][number],
  apps: Place[],
): SitePlan {
  const [around = place] = apps
    .filter(
      ({ host, port, base }) =>
        host === place.host && port === place.port && `${place.base}/`.startsWith(`${base}/`),
    )
    .sort((a, b) => b.base.length - a.base.length);
  const base = place.base.slice(around.base.length);
  const definition = defineApp((app) => app.static(base, root, { cacheControl: cache_control }));
  return { ...place, base: around.base, module: root, definition, config: {} };
}

/** Runs an app's own code, and turns a failure into a message that starts with the app's file. */
export async function blaming<T>(module: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    const problem = isNetsceneError(error) ? error.message : withoutForeignFrames(stackOf(error));
    throw badApp(`${module}: ${problem}`);
  }
}

function withoutForeignFrames(stack: string): string {
  return stack.replace(
    /\n +at .*(node:|[\\/]node_modules[\\/]|[\\/]worker-node[\\/]src[\\/]).*/g,
    '',
  );
}

import type { Place } from '@netscene/core/routing/place-table';
import { defineApp } from '@netscene/scenes/app/define-app';
import { blaming, type SitePlan } from '@netscene/scenes/app/site-plan';
import type { AskHub, CodeToLoad } from '../between/messages.js';
import type { NodeConfig } from '../config.js';
import { importApp } from './import-app.js';

export async function loadSites(
  { apps, static: folders, revision }: NodeConfig,
  ask: AskHub,
): Promise<SitePlan[]> {
  // Without an answer, the code on disk has to do.
  const code = (await ask({ kind: 'code', revision }).catch(() => {})) as CodeToLoad | undefined;
  const hasChanged = code !== undefined && Object.keys(code.changed).length > 0;
  if (hasChanged) (await import('./earlier-sources.js')).useEarlierSources(code.changed);
  const plans: SitePlan[] = [];
  for (const site of apps) {
    const file = code?.modules[site.module] ?? site.module;
    plans.push({
      ...site,
      definition: await blaming(site.module, () => importApp(file, hasChanged)),
    });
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

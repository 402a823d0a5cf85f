import fs from 'node:fs';
import { createRequire, register, syncBuiltinESMExports } from 'node:module';
import { dirname, resolve } from 'node:path';
import { findKept } from './earlier-sources-hooks.js';

/** Has `import` and `require` read these texts in place of the files. Call it before adding a compiler. */
export function useEarlierSources(sources: Record<string, string>): void {
  register('./earlier-sources-hooks.js', import.meta.url, { data: sources });
  // CommonJS has no public hook before Node 22.15.
  const loader = createRequire(import.meta.url)('node:module');
  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = (
    name: string,
    parent: { filename?: string } | undefined,
    ...rest: unknown[]
  ) =>
    (name.startsWith('.') &&
      parent?.filename &&
      findKept(sources, resolve(dirname(parent.filename), name))) ||
    resolveFilename.call(loader, name, parent, ...rest);
  const { readFileSync } = fs;
  fs.readFileSync = ((path: string, options?: never) => {
    if (!Object.hasOwn(sources, path)) return readFileSync(path, options);
    return options ? sources[path] : Buffer.from(sources[path] as string);
  }) as typeof readFileSync;
  syncBuiltinESMExports();
}

import { createRequire } from 'node:module';
import { ownFile } from './install.js';

/** For a CommonJS dependency that most processes never use, and that would slow the start of each. */
export function lazyRequire<Module>(name: string): () => Module {
  let loaded: Module | undefined;
  return () => {
    loaded ??= createRequire(ownFile(import.meta.url))(name) as Module;
    return loaded;
  };
}

import { badApp, type NetsceneError } from '@netscene/core/errors';
import type { BuildFailure, BuildOptions } from 'esbuild';

const SCAN: BuildOptions = {
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  outdir: 'unused',
  write: false,
  logLevel: 'silent',
};

/** The project's own files that these modules import, found without running any of them. */
export async function importedFiles(modules: string[]): Promise<string[]> {
  const { build } = await import('esbuild');
  const files = new Set(modules);
  await build({
    entryPoints: modules,
    ...SCAN,
    plugins: [
      {
        name: 'list-files',
        setup: ({ onLoad }) => onLoad({ filter: /./ }, ({ path }) => void files.add(path)),
      },
    ],
    // Broken code is for the reload to report. The files seen so far are still worth watching.
  }).catch(() => {});
  return [...files].sort();
}

/** Node names neither the file nor the line of a syntax error in a module that it imports. */
export async function locateSyntaxError(module: string): Promise<NetsceneError | undefined> {
  const { buildSync } = await import('esbuild');
  try {
    buildSync({ ...SCAN, entryPoints: [module] });
    return undefined;
  } catch (failure) {
    const { location, text } = (failure as Partial<BuildFailure>).errors?.[0] ?? {};
    return location ? badApp(`${location.file}:${location.line}: ${text}`) : undefined;
  }
}

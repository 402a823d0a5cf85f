/** The project's own files that these modules import, found without running any of them. */
export async function importedFiles(modules: string[]): Promise<string[]> {
  const { build } = await import('esbuild');
  const files = new Set(modules);
  await build({
    entryPoints: modules,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    outdir: 'unused',
    write: false,
    logLevel: 'silent',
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

import { lazyRequire } from '@netscene/core/lazy-require';

const tsconfig = lazyRequire<typeof import('get-tsconfig')>('get-tsconfig');
const DECORATOR = /^\s*@[A-Za-z_$][\w$.]*(\(|\s*$|\s+(export|class)\b)/m;

/** esbuild, which compiles TypeScript for us, knows no types and so cannot emit them. */
export function findDecoratorProblem(sources: Map<string, string>): string | undefined {
  for (const [file, text] of sources) {
    if (!/\.[cm]?tsx?$/.test(file) || !DECORATOR.test(text) || !wantsMetadata(file)) continue;
    return (
      `${file} has decorators, and its tsconfig.json has emitDecoratorMetadata, which only tsc honours. ` +
      'Whatever injects by type, as NestJS does, will fail. Compile first, and point app at the built .js file.'
    );
  }
  return undefined;
}

function wantsMetadata(file: string): boolean {
  try {
    return tsconfig().getTsconfig(file)?.config.compilerOptions?.emitDecoratorMetadata === true;
  } catch {
    // A broken tsconfig.json is for the compiler to report.
    return false;
  }
}

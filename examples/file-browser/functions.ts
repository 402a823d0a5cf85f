import { createReadStream, type Stats } from 'node:fs';
import { opendir, realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';
import { HttpError } from 'netscene';
import { defineFunction } from 'netscene/rpc';
import { z } from 'zod';

const MAX_ENTRIES = 1000;

const Path = z.string().max(4096).describe('Below the folder, such as docs/notes.txt');
const Entry = z.object({ name: z.string(), kind: z.enum(['file', 'folder']), size: z.number() });

/** @param root a real path */
export function browsing(root: string) {
  return {
    list: defineFunction({
      description: `Lists a folder, up to ${MAX_ENTRIES} entries.`,
      input: z.object({ path: Path.default('') }),
      output: z.object({ entries: z.array(Entry), isComplete: z.boolean() }),
      async run({ path }) {
        const folder = await find(root, path);
        if (!folder?.stats.isDirectory()) throw new HttpError(404, 'There is no such folder.');
        const entries: z.infer<typeof Entry>[] = [];
        let seen = 0;
        for await (const { name } of await opendir(folder.path)) {
          if (++seen > MAX_ENTRIES) break;
          const { stats } = (await find(root, join(path, name))) ?? {};
          if (stats?.isFile()) entries.push({ name, kind: 'file', size: stats.size });
          if (stats?.isDirectory()) entries.push({ name, kind: 'folder', size: 0 });
        }
        entries.sort((a, b) => a.name.localeCompare(b.name));
        return { entries, isComplete: seen <= MAX_ENTRIES };
      },
    }),

    read: defineFunction({
      description: 'Streams a file in pieces, as text or as Base64.',
      input: z.object({ path: Path, encoding: z.enum(['utf8', 'base64']).default('utf8') }),
      output: z.string(),
      async *run({ path, encoding }, { signal }): AsyncIterable<string> {
        const file = await find(root, path);
        if (!file?.stats.isFile()) throw new HttpError(404, 'There is no such file.');
        yield* createReadStream(file.path, { encoding, signal });
      },
    }),
  };
}

/** Nothing for a path that is missing, hidden or outside the root, so that a client cannot tell which. */
async function find(
  root: string,
  asked: string,
): Promise<{ path: string; stats: Stats } | undefined> {
  const isVisible = (path: string): boolean => {
    const below = relative(root, path);
    return !isAbsolute(below) && !below.split(sep).some((name) => name.startsWith('.'));
  };
  try {
    const named = join(root, asked);
    const path = await realpath(named);
    return isVisible(named) && isVisible(path) ? { path, stats: await stat(path) } : undefined;
  } catch {
    return undefined;
  }
}

import { realpathSync, type Stats, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { systemCodeOf } from '@netscene/core/errors';

// These calls are synchronous: on a business thread that is cheaper than a trip to libuv's pool.

export interface Found {
  /** As it was asked for, which decides the type. */
  name: string;
  realPath: string;
  stats: Stats;
}

const ABSENT = new Set(['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP', 'EACCES']);

/** A regular file or a folder. */
export function find(name: string): Found | undefined {
  if (name.includes('\0')) return undefined;
  try {
    const stats = statSync(name, { throwIfNoEntry: false });
    if (!stats?.isFile() && !stats?.isDirectory()) return undefined;
    return { name, realPath: realpathSync.native(name), stats };
  } catch (error) {
    if (ABSENT.has(systemCodeOf(error) ?? '')) return undefined;
    throw error;
  }
}

/** As `find`, for a client's path: hidden names, and whatever leads out of `root`, are absent. */
export function findWithin(root: string, path: string): Found | undefined {
  const isHidden = (segment: string): boolean =>
    segment.startsWith('.') && segment !== '.well-known';
  if (path.includes('\\') || path.split('/').some(isHidden)) return undefined;
  const found = find(join(root, path));
  // With no symlink on the way, it is where it seems to be.
  if (!found || found.realPath === found.name) return found;
  // The root is resolved each time, as a deploy may point a symlink at a new release.
  const realRoot = find(root)?.realPath;
  return realRoot && join(found.realPath, sep).startsWith(join(realRoot, sep)) ? found : undefined;
}

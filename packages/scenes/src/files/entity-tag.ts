import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { LRUCache } from 'lru-cache';
import type { Found } from './find-file.js';

const MAX_HASHED_SIZE = 32 * 1024 * 1024;

/** Promises, so that a rush on a new file reads it once. */
const tags = new LRUCache<string, Promise<string>>({ max: 10_000 });

/** From the content, so that nodes agree although a deploy gave each copy its own time. */
export function entityTag({ realPath, stats }: Found): Promise<string> | string {
  const { dev, ino, size, mtimeMs, ctimeMs } = stats;
  if (size > MAX_HASHED_SIZE)
    return `"${size.toString(16)}-${Math.floor(mtimeMs / 1000).toString(16)}"`;
  const version = `${dev} ${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  let tag = tags.get(version);
  if (!tag) {
    tag = hash(realPath);
    tags.set(version, tag);
    tag.catch(() => tags.delete(version));
  }
  return tag;
}

async function hash(path: string): Promise<string> {
  const digest = createHash('sha256');
  for await (const piece of createReadStream(path)) digest.update(piece);
  return `"${digest.digest('base64url').slice(0, 27)}"`;
}

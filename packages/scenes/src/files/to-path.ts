import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export function toPath(location: string | URL): string {
  return location instanceof URL || location.startsWith('file:')
    ? fileURLToPath(location)
    : resolve(location);
}

import { pathOf } from '@netscene/core/routing/normalised-path';
import { HttpError } from '../scene/http-error.js';

/** A path that does not decode has no one meaning, so no guard could judge it. */
export function refuseBrokenEscapes(target: string): void {
  if (!target.includes('%')) return;
  try {
    decodeURIComponent(pathOf(target));
  } catch {
    throw new HttpError(400, 'The path has a broken percent-escape.');
  }
}

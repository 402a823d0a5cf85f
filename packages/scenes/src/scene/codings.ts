import Negotiator from 'negotiator';
import type { SceneRequest } from './scene-request.js';

/** The content coding that the client likes best, if it likes any. Ties go to the first. */
export function preferredCoding(
  { headers }: SceneRequest,
  available: string[],
): string | undefined {
  const codings = [...available, 'identity'];
  const negotiator: { encoding(available: string[], options: object): string | undefined } =
    new Negotiator({ headers });
  const best = negotiator.encoding(codings, { preferred: codings });
  return best === 'identity' ? undefined : best;
}

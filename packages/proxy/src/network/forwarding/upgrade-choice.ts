import type { Request } from '@netscene/protocols/exchange/exchange';
import { listMembers } from '@netscene/protocols/fields';

/**
 * The protocol to ask the upstream for, or ''. Any other tunnel, h2c say, would carry requests that
 * the proxy never sees.
 */
export function chooseUpgrade({ upgrade, body }: Request, named: readonly string[] = []): string {
  for (const offered of listMembers(upgrade)) {
    if (offered === 'websocket') return body === undefined ? '' : offered;
    const spelled = named.find((name) => name.toLowerCase() === offered);
    if (spelled) return spelled;
  }
  return '';
}

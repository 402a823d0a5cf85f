import { type Candidate, highest, type Rule } from './rule.js';

/**
 * Weighted rendezvous hashing: each upstream draws a lot from its id and the client's address.
 * It keeps no state, so all proxies agree, and a leaving upstream moves only its own clients.
 */
export class IpHash implements Rule {
  readonly isSticky = true;

  pick<C extends Candidate>(candidates: readonly C[], clientIp: string): C {
    const client = hash(clientIp, 0x811c9dc5);
    return highest(candidates, ({ id, weight }) => {
      const lot = (hash(id, client) + 0.5) / 2 ** 32;
      return weight / -Math.log(lot);
    });
  }
}

/** FNV-1a, and MurmurHash3's finaliser to spread near-equal inputs. A change moves every client. */
function hash(text: string, seed: number): number {
  let state = seed;
  for (let at = 0; at < text.length; at++) {
    state = Math.imul(state ^ text.charCodeAt(at), 0x01000193);
  }
  state = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
  state = Math.imul(state ^ (state >>> 13), 0xc2b2ae35);
  return (state ^ (state >>> 16)) >>> 0;
}

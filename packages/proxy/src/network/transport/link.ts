import { LinkCarrier } from '@netscene/core/network/link-carrier';
import type { Ticker } from '@netscene/core/time/ticker';
import { CallingChannel } from '@netscene/protocols/exchange/channel';
import type { Caller, Handler, Party, Request } from '@netscene/protocols/exchange/exchange';
import type { DialedLink } from './dial-link.js';

/** The proxy's end of a link to one network worker of a node. */
export class Link implements Handler {
  readonly slot: number;
  isRetired = false;
  readonly #carrier: LinkCarrier<CallingChannel>;
  #lastId = 0;

  constructor(
    { socket, slot, handshakeMs }: DialedLink,
    ticker: Ticker,
    onClose: (error?: Error) => void,
  ) {
    this.slot = slot;
    this.#carrier = new LinkCarrier({
      socket,
      ticker,
      handshakeMs,
      createChannel: (onFrame) => new CallingChannel(onFrame),
      failure: 'broken',
      // The proxy is the one to close, as only it knows that no request is on its way.
      onTick: () => {
        if (!this.isUsable && this.load === 0) this.#carrier.close();
      },
      onClose,
    });
  }

  get isUsable(): boolean {
    const carrier = this.#carrier;
    return !this.isRetired && carrier.isOpen && !carrier.channel.goingAway && !carrier.isStalled;
  }

  get load(): number {
    return this.#carrier.channel.openExchanges;
  }

  open(request: Request, caller: Caller): Party {
    const { channel } = this.#carrier;
    this.#lastId = channel.freeIdAfter(this.#lastId);
    return channel.open(request, caller, this.#lastId);
  }
}

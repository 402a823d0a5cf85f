// Answers redis-cli from the node's store:
//
//   scripts/node-server --conf examples/resp/webserverconf.yml
//   redis-cli -p 6380 SET greeting hello
import { defineApp, NetScenePacket, type Peer, Store } from 'netscene';
import { type Reply, RespCodec } from './resp-codec.js';

class Command extends NetScenePacket {
  static override protocol = 'resp';
  static override codec = RespCodec;

  async doScene([name, ...args]: Buffer[], peer: Peer): Promise<Reply> {
    const store = peer.service(Store);
    // Keys and values are any bytes, and the store takes text.
    const [key, value] = args.map((bytes) => bytes.toString('base64'));
    switch (`${String(name).toUpperCase()}/${args.length}`) {
      case 'PING/0':
        return 'PONG';
      case 'SET/2':
        await store.set(`resp:${key}`, value);
        return 'OK';
      case 'GET/1': {
        const stored = await store.get<string>(`resp:${key}`);
        return stored === undefined ? null : Buffer.from(stored, 'base64');
      }
      default:
        return new Error('only PING, SET key value and GET key are known here');
    }
  }
}

export default defineApp((app) => app.register(Command));

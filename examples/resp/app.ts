// Answers redis-cli from the node's store and topics:
//
//   scripts/node-server --conf examples/resp/webserverconf.yml
//   redis-cli -p 6380 SET greeting hello
//   redis-cli -p 6380 SUBSCRIBE news
//   redis-cli -p 6380 PUBLISH news hello
import { isUtf8 } from 'node:buffer';
import { defineApp, NetScenePacket, type Peer, Store } from 'netscene';
import { type Reply, RespCodec } from './resp-codec.js';

/** Its state is the channels that it listens to. */
type Client = Peer<string[]>;

class Command extends NetScenePacket {
  static override protocol = 'resp';
  static override codec = RespCodec;

  async doScene([name, ...args]: Buffer[], peer: Client): Promise<Reply | undefined> {
    const command = String(name).toUpperCase();
    if (command === 'SUBSCRIBE' && args.length > 0) return subscribe(peer, args.map(String));
    if (command === 'UNSUBSCRIBE') return unsubscribe(peer, args.map(String));
    const store = peer.service(Store);
    // Keys and values are any bytes, and the store takes text.
    const [key, value] = args.map((bytes) => bytes.toString('base64'));
    switch (`${command}/${args.length}`) {
      case 'PING/0':
        return 'PONG';
      case 'SET/2':
        await store.set(`resp:${key}`, value);
        return 'OK';
      case 'GET/1': {
        const stored = await store.get<string>(`resp:${key}`);
        return stored === undefined ? null : Buffer.from(stored, 'base64');
      }
      case 'PUBLISH/2': {
        const [channel, message] = args as [Buffer, Buffer];
        // A WebSocket on the same topic gets text as text.
        peer.publish(String(channel), isUtf8(message) ? String(message) : message);
        // Redis counts the receivers. Here they may be on any node, and nobody counts them.
        return 0;
      }
      default:
        return new Error('only PING, SET, GET, SUBSCRIBE, UNSUBSCRIBE and PUBLISH are known here');
    }
  }

  override replyForPush(message: string | Buffer, topic = ''): Reply {
    return ['message', topic, message].map((part) => Buffer.from(part));
  }
}

function subscribe(peer: Client, channels: string[]): undefined {
  for (const channel of channels) {
    peer.subscribe(channel);
    peer.state = [...new Set(peer.state).add(channel)];
    peer.send([Buffer.from('subscribe'), Buffer.from(channel), peer.state.length]);
  }
}

/** Without channels, from all. */
function unsubscribe(peer: Client, named: string[]): Reply | undefined {
  const channels = named.length > 0 ? named : (peer.state ?? []);
  for (const channel of channels) {
    peer.unsubscribe(channel);
    peer.state = (peer.state ?? []).filter((other) => other !== channel);
    peer.send([Buffer.from('unsubscribe'), Buffer.from(channel), peer.state.length]);
  }
  return channels.length > 0 ? undefined : [Buffer.from('unsubscribe'), null, 0];
}

export default defineApp((app) => app.register(Command));

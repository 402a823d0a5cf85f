import { once } from 'node:events';
import { connect } from 'node:http2';
import { connect as connectSecurely } from 'node:tls';
import { cleanUp } from './cleanup.js';

/** A session with a browser's large windows. `ask` rejects if its stream is reset. */
export function http2Client(url, ca) {
  const settings = { initialWindowSize: 6 * 2 ** 20 };
  const options = {
    ca: ca.pem,
    settings,
    maxSessionMemory: 4000,
    maxSendHeaderBlockLength: 2 ** 20,
  };
  const session = connect(url, options).on('error', () => {});
  session.on('connect', () => session.setLocalWindowSize(15 * 2 ** 20));
  cleanUp(() => session.destroy());
  const open = (path, headers = {}, options = {}) =>
    session.request({ ':path': path, ...headers }, options).on('error', () => {});
  async function ask(path, headers = {}, body = undefined) {
    const stream = open(path, { ':method': body ? 'POST' : 'GET', ...headers }).end(body);
    const [head, , raw] = await once(stream, 'response');
    const bytes = Buffer.concat(await stream.toArray());
    return { ...head, raw, status: head[':status'], bytes, text: String(bytes) };
  }
  return { session, open, ask };
}

export const Frame = { data: 0, headers: 1, settings: 4, ping: 6, windowUpdate: 8 };

/** A connection that sends exactly the frames that it is given, and answers none. */
export function rawHttp2(port, ca) {
  const socket = connectSecurely({ host: '127.0.0.1', port, ca: ca.pem, ALPNProtocols: ['h2'] });
  cleanUp(() => socket.destroy());
  const send = (type, flags, id, payload = Buffer.alloc(0)) => {
    const header = Buffer.from([0, 0, 0, type, flags, 0, 0, 0, 0]);
    header.writeUIntBE(payload.length, 0, 3);
    header.writeUInt32BE(id, 5);
    socket.write(Buffer.concat([header, payload]));
  };
  /** Each name and value must be shorter than 127 bytes. */
  const get = (id, path, headers = {}) => {
    const all = {
      ':method': 'GET',
      ':scheme': 'https',
      ':authority': 'test',
      ':path': path,
      ...headers,
    };
    const sized = (text) => String.fromCharCode(text.length) + text;
    const block = Object.entries(all).map(([name, value]) => `\0${sized(name)}${sized(value)}`);
    send(Frame.headers, 5, id, Buffer.from(block.join('')));
  };
  socket
    .on('error', () => {})
    .resume()
    .write('PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n');
  send(Frame.settings, 0, 0);
  return { socket, send, get };
}

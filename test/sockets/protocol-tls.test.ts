import { once } from 'node:events';
import { connect } from 'node:tls';
import { expect, test } from 'vitest';
import { authority } from '../support/certificates.js';
import { cleanUp } from '../support/cleanup.js';
import { RawClient } from '../support/clients.js';
import { freePort } from '../support/free-port.js';
import { appSource, Server, startNode } from '../support/servers.js';

const ECHO = appSource(`app.register(class extends netscene.NetScenePacket {
  static protocol = 'echo';
  static codec = netscene.LineCodec;
  doScene(line, peer) { return peer.ip + ' ' + line; }
});`);

test('a listener speaks TLS beside a plain one, and takes up a renewed certificate', async (context) => {
  const ca = authority(context);
  const [port, plainPort] = [await freePort(), await freePort()];
  const protocols = [
    { name: 'echo', port, tls: { folder: ca.issue('echo').folder } },
    { name: 'echo', port: plainPort },
  ];
  const node = await startNode(
    { app: 'app.mjs', worker_thread_cnt: 1, protocols },
    { files: { 'app.mjs': ECHO } },
  );
  const ask = async () => {
    const socket = connect({ host: '127.0.0.1', port, ca: ca.pem });
    cleanUp(() => socket.destroy());
    socket.write('hello\n');
    return [String(await once(socket, 'data')), socket.getPeerCertificate().subject.CN];
  };
  expect(await ask()).toEqual(['127.0.0.1 hello\n', 'echo']);
  await new RawClient(plainPort, 'plain\n').received('127.0.0.1 plain');
  expect(await new RawClient(port, 'not a handshake\n').closed).not.toContain('handshake');
  expect((await node.send('/')).status).toBe(200);

  ca.issue('echo', { subject: 'renewed' });
  await expect.poll(ask).toEqual(['127.0.0.1 hello\n', 'renewed']);
  node.reconfigure({ tls: { folder: ca.issue('site').folder } });
  await node.command('/api/reload');
  expect((await ask())[1]).toBe('renewed');

  const udp = new Server('node-server', { protocols: [{ ...protocols[0], transport: 'udp' }] });
  expect([await udp.exited, udp.stderr]).toEqual([
    2,
    expect.stringContaining('tls needs a tcp port'),
  ]);
});

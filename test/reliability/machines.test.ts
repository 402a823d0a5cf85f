import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../support/cleanup.js';
import { inTurn, send, tally, times } from '../support/clients.js';
import { needs } from '../support/needs.js';
import { doorTo, Network } from '../support/network.js';
import { Child } from '../support/processes.js';
import { sharedApp, startNode, startProxy } from '../support/servers.js';
import { openSocket } from '../support/websockets.js';

const EVERYWHERE = { host: undefined, admin: { port: 9000 } };

/** A proxy on `host`, and the means to use it from `client`. */
async function proxyOn(host, client, settings = {}, prefix = host.prefix) {
  const proxy = await startProxy({ ...EVERYWHERE, port: 80, ...settings }, { prefix });
  const [door, adminDoor] = await Promise.all([
    doorTo(client, host.address, 80),
    doorTo(host, '127.0.0.1', 9000),
  ]);
  return {
    logged: (text) => proxy.logged(text),
    send: (path, options) => send(`http://test${path}`, { socketPath: door, ...options }),
    openSocket: (path) => openSocket(`ws+unix:${door}:${path}`),
    async states() {
      const { json } = await send('http://localhost/api/nodes', { socketPath: adminDoor });
      return Object.fromEntries(json.map(({ host: address, state }) => [address, state]));
    },
  };
}

test('two proxies, three nodes and Redis, each on a machine of its own', {
  timeout: 120_000,
}, async (context) => {
  needs(context, 'redis-server', 'redis-server');
  const network = new Network(context);
  const [client, redisHost, ...hosts] = Array.from({ length: 7 }, () => network.addHost());
  const [proxyHosts, nodeHosts] = [hosts.slice(0, 2), hosts.slice(2)];
  const [command, ...args] = [
    ...redisHost.prefix,
    'redis-server',
    '--protected-mode',
    'no',
    '--save',
    '',
  ];
  const redis = new Child(command, args, { cwd: temporaryFolder() });
  await expect.poll(() => redis.lines.join()).toContain('Ready to accept');

  const proxies = await Promise.all(
    proxyHosts.map((host) => proxyOn(host, client, { connect_timeout: 1 })),
  );
  nodeHosts[2].addAddress('10.77.0.99');
  const nodes = await times(3, (index) =>
    startNode(
      {
        ...EVERYWHERE,
        ...sharedApp(),
        port: 5002,
        worker_thread_cnt: 1,
        store: `redis://${redisHost.address}`,
        advertise: index === 2 ? '10.77.0.99' : undefined,
        reverse_proxy: proxyHosts.map(({ address }) => ({
          ip: address,
          port: 80,
          heartbeat_period: '500ms',
        })),
      },
      { prefix: nodeHosts[index].prefix },
    ),
  );
  const allUp = { [nodeHosts[0].address]: 'up', [nodeHosts[1].address]: 'up', '10.77.0.99': 'up' };
  for (const proxy of proxies) await expect.poll(proxy.states).toEqual(allUp);
  const servers = async (proxy) =>
    Object.keys(tally(await inTurn(6, async () => (await proxy.send('/whoami')).json.primary))).map(
      Number,
    );
  expect(new Set(await servers(proxies[1]))).toEqual(new Set(nodes.map(({ pid }) => pid)));

  const made = await proxies[0].send('/session/set', { body: '{"user":"me"}' });
  const headers = { cookie: made.headers['set-cookie'][0].split(';')[0] };
  const sessions = () =>
    inTurn(3, async () => (await proxies[1].send('/session', { headers })).json);
  expect(await sessions()).toEqual(Array(3).fill({ user: 'me' }));

  async function expectChatAcrossNodes(room) {
    const members = await inTurn(3, () => proxies[0].openSocket(`/remote/${room}`));
    const welcomes = await Promise.all(
      members.map(async (member) => JSON.parse(await member.next())),
    );
    expect(new Set(welcomes.map(({ thread }) => thread)).size).toBe(3);
    expect(welcomes[0].ip).toBe(client.address);
    members[0].send(JSON.stringify({ publish: 'hello' }));
    expect(await Promise.all(members.map((member) => member.next()))).toEqual(
      Array(3).fill('hello'),
    );
    await proxies[1].send(`/send/${welcomes[2].id}`, { body: 'just you' });
    expect(String(await members[2].next())).toBe('just you');
  }
  await expectChatAcrossNodes('before');

  nodeHosts[0].cutOff();
  for (const proxy of proxies) {
    expect(await servers(proxy)).not.toContain(nodes[0].pid);
    await expect.poll(proxy.states).toEqual({ ...allUp, [nodeHosts[0].address]: 'down' });
  }
  await nodes[0].logged('the store is unavailable');
  nodeHosts[0].heal();
  for (const proxy of proxies) await expect.poll(() => servers(proxy)).toContain(nodes[0].pid);
  await expect.poll(sessions).toEqual(Array(3).fill({ user: 'me' }));
  await expectChatAcrossNodes('after');
});

test('a name gives one upstream per address, and is resolved again', async (context) => {
  const network = new Network(context);
  const [front, ...backs] = Array.from({ length: 3 }, () => network.addHost());
  await Promise.all(
    backs.map(({ prefix }) =>
      startNode({ ...EVERYWHERE, port: 80, worker_thread_cnt: 1 }, { prefix }),
    ),
  );
  const hostsFile = join(temporaryFolder(), 'hosts');
  const point = (hosts) =>
    writeFileSync(hostsFile, hosts.map(({ address }) => `${address} app.test\n`).join(''));
  point(backs);
  // `ip netns exec` gives the proxy mounts of its own, so only it sees this file.
  const prefix = [
    ...front.prefix,
    'sh',
    '-c',
    'mount --bind "$0" /etc/hosts && exec "$@"',
    hostsFile,
  ];
  const settings = { webservers: { ip: 'app.test', port: 80 }, resolve_interval: '100ms' };
  const proxy = await proxyOn(front, front, settings, prefix);
  expect(await proxy.states()).toEqual({ [backs[0].address]: 'up', [backs[1].address]: 'up' });

  point(backs.slice(1));
  await expect.poll(proxy.states).toEqual({ [backs[1].address]: 'up' });
  point([]);
  await proxy.logged('cannot resolve');
  expect((await proxy.send('/ping')).text).toBe('pong');
});

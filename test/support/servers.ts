import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer as createHttpServer } from 'node:http';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { vi } from 'vitest';
import { stringify } from 'yaml';
import { cleanUp, temporaryFolder } from './cleanup.js';
import { send } from './clients.js';
import { Child, ROOT } from './processes.js';

export const SECRET = 'a secret for tests';
export const TEST_APP = join(ROOT, 'test/fixtures/app.mjs');

export function bin(command, root = ROOT) {
  return join(root, JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).bin[command]);
}

/** A proxy or a node, started by its command from a file. `root` names another build. */
export class Server extends Child {
  constructor(command, settings, { files, args = [], env, prefix = [], root } = {}) {
    const folder = temporaryFolder(files);
    const conf = join(folder, 'conf.yml');
    const all = {
      host: '127.0.0.1',
      port: 0,
      admin: { port: 0 },
      cluster_secret: SECRET,
      net_thread_cnt: 1,
      ...settings,
    };
    writeFileSync(conf, stringify(all));
    const [program, ...rest] = [...prefix, process.execPath, bin(command, root), '--conf', conf];
    super(program, [...rest, ...args], { env });
    Object.assign(this, { folder, conf, settings: all });
  }

  async ready() {
    const { url, admin } = await this.logged('is ready');
    const port = Number(new URL(url).port);
    return Object.assign(this, { url, adminUrl: admin, port, id: `127.0.0.1:${port}` });
  }

  send(path, options) {
    return send(this.url + path, options);
  }

  async json(path, options) {
    return (await this.send(path, options)).json;
  }

  admin(path, options) {
    return send(this.adminUrl + path, options);
  }

  command(path) {
    return this.admin(path, { method: 'POST', headers: { authorization: `Bearer ${SECRET}` } });
  }

  async status() {
    return (await this.admin('/api/status')).json;
  }

  async workerPids() {
    return (await this.status()).workers.map(({ pid }) => pid);
  }

  async nodes() {
    return (await this.admin('/api/nodes')).json;
  }

  async stateOf({ id }) {
    return (await this.nodes()).find((node) => node.id === id)?.state;
  }

  /** The sum of a metric's samples whose labels contain `labels`. */
  async metric(name, labels = '') {
    const lines = (await this.admin('/metrics')).text.split('\n');
    const samples = lines.filter((line) => line.split(/[{ ]/)[0] === name && line.includes(labels));
    return samples.reduce((sum, line) => sum + Number(line.split(' ').at(-1)), 0);
  }

  write(name, content) {
    writeFileSync(join(this.folder, name), content);
  }

  reconfigure(changes) {
    writeFileSync(this.conf, stringify(Object.assign(this.settings, changes)));
  }
}

export function startProxy(settings = {}, options = {}) {
  return new Server('launchproxy', settings, options).ready();
}

export function startNode(settings = {}, options = {}) {
  const app = settings.apps ? undefined : TEST_APP;
  return new Server('node-server', { app, worker_thread_cnt: 2, ...settings }, options).ready();
}

/** An app module whose `defineApp` has this body. */
export function appSource(body, preamble = '') {
  return `import * as netscene from 'netscene';\n${preamble}\nexport default netscene.defineApp(async (app, config) => {\n${body}\n});`;
}

export function beatTo(proxy, period = '500ms') {
  return { ip: '127.0.0.1', port: proxy.port, heartbeat_period: period };
}

export async function addNode(proxy, settings = {}, options = {}) {
  const node = await startNode(
    { worker_thread_cnt: 1, reverse_proxy: beatTo(proxy), ...settings },
    options,
  );
  await node.logged('registered with a proxy');
  await vi.waitUntil(async () => (await proxy.stateOf(node)) === 'up', { timeout: 20_000 });
  return node;
}

export async function startCluster(count, nodeSettings = {}, proxySettings = {}) {
  const proxy = await startProxy(proxySettings);
  const nodes = await Promise.all(
    Array.from({ length: count }, () => addNode(proxy, nodeSettings)),
  );
  return { proxy, nodes };
}

/** Listens on loopback until the test ends. The result fits the proxy's `webservers`. */
export async function listening(server, port = 0, host = '127.0.0.1') {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket.on('error', () => {})));
  await once(server.listen(port, host), 'listening');
  cleanUp(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return { ip: host, port: server.address().port };
}

export function httpUpstream(handler, port = 0) {
  return listening(createHttpServer(handler), port);
}

/** An upstream that answers each request head with whatever `answer` writes. */
export function rawUpstream(answer) {
  return listening(
    createServer((socket) => {
      let count = 0;
      socket.on('data', (bytes) => {
        const text = bytes.toString('latin1');
        if (/^[A-Z]+ \S+ HTTP/.test(text)) answer(socket, text, ++count);
      });
    }),
  );
}

/** Settings for a node that runs test/fixtures/shared.mjs. */
export function sharedApp(config = {}) {
  return { apps: [{ module: join(ROOT, 'test/fixtures/shared.mjs'), config }] };
}

import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { freePort, type Stack } from './processes.js';

export const CORES = availableParallelism();

export interface Contender {
  name: string;
  /** Resolves with the port to send load to. */
  start(stack: Stack): Promise<number>;
}

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Only addresses and the secret are set; everything else is the default. */
async function startNetscene(
  stack: Stack,
  command: string,
  port: number,
  settings: object,
  readyAt?: number,
): Promise<void> {
  const base = { host: '127.0.0.1', port, admin: { port: 0 }, cluster_secret: 'bench' };
  const conf = stack.write(`${command}.yml`, JSON.stringify({ ...base, ...settings }));
  await stack.start(
    process.execPath,
    [here(`../dist/cli/src/bin/${command}.js`), '--conf', conf],
    readyAt,
  );
}

export const netsceneNode: Contender = {
  name: 'netscene node',
  async start(stack) {
    const port = await freePort();
    await startNetscene(stack, 'node-server', port, { app: here('app.mjs') }, port);
    return port;
  },
};

export const netsceneCluster: Contender = {
  name: 'netscene proxy + node',
  async start(stack) {
    const port = await freePort();
    await startNetscene(stack, 'launchproxy', port, {});
    await startNetscene(
      stack,
      'node-server',
      0,
      { app: here('app.mjs'), reverse_proxy: { port } },
      port,
    );
    return port;
  },
};

export function fastify(processes: number, piscinaThreads = 0): Contender {
  return {
    name: `Fastify ×${processes}${piscinaThreads > 0 ? ` + Piscina ×${piscinaThreads}` : ''}`,
    async start(stack) {
      const port = await freePort();
      await stack.start(
        process.execPath,
        [here('peers/fastify.mjs'), port, processes, piscinaThreads],
        port,
      );
      return port;
    },
  };
}

/** With upstream keep-alive and no access log, and the forwarding headers that ours adds. */
export function behindNginx(workers: number, upstream: Contender): Contender {
  return {
    name: `nginx ×${workers} + ${upstream.name}`,
    async start(stack) {
      const upstreamPort = await upstream.start(stack);
      const port = await freePort();
      const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];
      const conf = stack.write(
        'nginx.conf',
        `daemon off; worker_processes ${workers}; pid nginx.pid; error_log stderr;
        events { worker_connections 4096; }
        http {
          access_log off; keepalive_requests 10000000;
          ${temporary.map((kind) => `${kind}_temp_path ${kind};`).join(' ')}
          upstream app { server 127.0.0.1:${upstreamPort}; keepalive 256; keepalive_requests 10000000; }
          server {
            listen 127.0.0.1:${port};
            location / {
              proxy_pass http://app; proxy_http_version 1.1;
              proxy_set_header Connection ""; proxy_set_header Host $http_host;
              proxy_set_header X-Forwarded-For $remote_addr; proxy_set_header X-Forwarded-Proto $scheme;
              proxy_set_header X-Forwarded-Host $http_host; proxy_set_header X-Request-Id $request_id;
            }
          }
        }`,
      );
      await stack.start('nginx', ['-e', 'stderr', '-p', stack.folder, '-c', conf], port);
      return port;
    },
  };
}

export const plainWs: Contender = {
  name: 'ws',
  async start(stack) {
    const port = await freePort();
    await stack.start(process.execPath, [here('peers/ws.mjs'), port], port);
    return port;
  },
};

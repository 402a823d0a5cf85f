// What monitoring and deploy scripts read from the admin ports.
import { expect, test, vi } from 'vitest';
import { head, RawClient, times } from '../support/clients.js';
import { ROOT } from '../support/processes.js';
import { addNode, SECRET, startProxy } from '../support/servers.js';
import { clusterApp, expectKept, needsRelease, RELEASE, read } from './support.js';

/** By build and then by role. Taken before the tests, as the last route stops its server. */
const surveys = {};

needsRelease(async () => {
  for (const root of [RELEASE, ROOT]) surveys[root] = await survey(root);
});

/** The rows of a table in the release's manual, as no server lists its routes. */
const documented = (pattern) => [...read(RELEASE, 'docs/operations.md').matchAll(pattern)];

function documentedRoutes() {
  const isLast = (route) => Number(route.includes('/stop'));
  return documented(/^\| `((?:GET|POST) \/\S*)`/gm)
    .map(([, route]) => route)
    .sort((a, b) => isLast(a) - isLast(b));
}

async function survey(root) {
  const proxy = await startProxy({}, { root });
  const node = await addNode(
    proxy,
    { app: 'app.mjs', max_in_flight: 1, max_backlog: 1 },
    clusterApp(root),
  );
  await exercise(proxy, node);
  const servers = Object.entries({ node, proxy });
  const result = {};
  for (const [role, server] of servers) {
    await server.command('/api/reload');
    result[role] = { metrics: metricsIn((await server.admin('/metrics')).text), routes: [] };
  }
  for (const route of documentedRoutes()) {
    for (const [role, server] of servers)
      result[role].routes.push(...(await answerTo(route, server, node.id)));
  }
  return result;
}

/** A metric shows its labels only once it has a sample. */
async function exercise(proxy, node) {
  const until = (condition) => vi.waitUntil(condition, { timeout: 20_000 });
  await proxy.send('/task', { body: '' });
  await until(() => node.metric('netscene_node_tasks_finished_total'));
  for (const server of [proxy, node]) await new RawClient(server.port, head('GET /a b')).closed;
  await until(async () => {
    const replies = await times(8, () => proxy.send('/slow'));
    return replies.some(({ status }) => status === 503);
  });
}

function metricsIn(text) {
  const types = [...text.matchAll(/^# TYPE (\w+) (\w+)/gm)].map(
    ([, name, type]) => `${name}: ${type}`,
  );
  const labels = [...text.matchAll(/^(\w+)\{(.*)\} /gm)].flatMap(([, name, pairs]) =>
    [...pairs.matchAll(/(\w+)="(?:[^"\\]|\\.)*"/g)].map(([, label]) => `${name}{${label}}`),
  );
  return [...types, ...labels];
}

function keysIn(value, path = '') {
  if (Array.isArray(value)) return value.flatMap((item) => keysIn(item, `${path}[]`));
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, child]) => [
    `${path}.${key}`,
    ...keysIn(child, `${path}.${key}`),
  ]);
}

async function answerTo(route, server, nodeId) {
  const [method, path] = route.replace('{id}', nodeId).split(' ');
  const ask = (headers) => server.admin(path, { method, headers });
  const bare = await ask({});
  const { status, headers, json } = await ask({ authorization: `Bearer ${SECRET}` });
  if (status === 404) return [];
  const type = headers['content-type'].split(';')[0];
  const facts = [status, `${bare.status} without the secret`, type, ...keysIn(json)];
  return facts.map((fact) => `${route}: ${fact}`);
}

test.for(['proxy', 'node'])(
  "a %s's admin routes keep their statuses and JSON keys",
  async (role) => {
    const answers = await expectKept((root) => surveys[root][role].routes);
    expect(answers).toContain('GET /api/status: .workers[].pid');
  },
);

test.for(['proxy', 'node'])("a %s's metrics keep their names, types and labels", async (role) => {
  await expectKept((root) => surveys[root][role].metrics);
});

test('the comparison takes in every route, metric and label that the release documents', () => {
  const { proxy, node } = surveys[RELEASE];
  const routes = documentedRoutes();
  const answers = [...proxy.routes, ...node.routes].join('\n');
  expect(routes).not.toEqual([]);
  expect(routes.filter((route) => !answers.includes(`${route}: 20`))).toEqual([]);

  const metrics = documented(/^\| `(netscene_\w+)` \|(.*?)\|/gm).flatMap(([, name, labels]) => [
    `${name}: `,
    ...(labels.match(/\w+/g) ?? []).map((label) => `${name}{${label}}`),
  ]);
  const scraped = [...proxy.metrics, ...node.metrics].join('\n').replaceAll('_count{', '{');
  expect(metrics).not.toEqual([]);
  expect(metrics.filter((metric) => !scraped.includes(metric))).toEqual([]);
});

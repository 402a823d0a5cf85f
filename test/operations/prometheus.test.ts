import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../support/cleanup.js';
import { send } from '../support/clients.js';
import { freePort } from '../support/free-port.js';
import { needs } from '../support/needs.js';
import { Child, ROOT } from '../support/processes.js';
import { startCluster } from '../support/servers.js';

const CONF = join(ROOT, 'conf');
const read = (name) => readFileSync(join(CONF, name), 'utf8');

test.for(['check config prometheus.yml', 'test rules alerts.test.yml'])(
  'promtool %s passes',
  (command, context) => {
    needs(context, 'promtool', 'prometheus');
    expect(
      spawnSync('promtool', command.split(' '), { cwd: CONF, encoding: 'utf8' }),
    ).toMatchObject({ status: 0, stderr: '' });
  },
);

test('Prometheus discovers and scrapes the cluster, and every query of the dashboard has an answer', async (context) => {
  needs(context, 'prometheus', 'prometheus');
  const { proxy, nodes } = await startCluster(2);
  const config = read('prometheus.yml')
    .replaceAll('127.0.0.1:9080', new URL(proxy.adminUrl).host)
    .replaceAll('15s', '500ms');
  const cwd = temporaryFolder({ 'prometheus.yml': config, 'alerts.yml': read('alerts.yml') });
  const address = `127.0.0.1:${await freePort()}`;
  new Child(
    'prometheus',
    ['--config.file=prometheus.yml', '--storage.tsdb.path=data', `--web.listen-address=${address}`],
    { cwd },
  );
  const query = async (expr) =>
    (await send(`http://${address}/api/v1/query?query=${encodeURIComponent(expr)}`)).json.data
      .result;

  const scraped = async () =>
    (await query('up{job="netscene-node"} == 1')).map(({ metric }) => metric.node).sort();
  await expect.poll(scraped, { timeout: 40_000 }).toEqual(nodes.map(({ id }) => id).sort());
  const expressions = JSON.parse(read('grafana-dashboard.json')).panels.flatMap(({ targets }) =>
    targets.map(({ expr }) => expr),
  );
  for (const expr of expressions) {
    const hasNumbers = async () => {
      await proxy.send('/ping');
      return (await query(expr.replaceAll('$__rate_interval', '1m'))).some(({ value }) =>
        Number.isFinite(Number(value[1])),
      );
    };
    await expect.poll(hasNumbers, { message: expr }).toBe(true);
  }
  for (const [name] of read('alerts.yml').matchAll(/netscene_\w+/g))
    expect(await query(name), name).not.toEqual([]);
});

import { Clock, defineService, Logger, Metrics, Store } from 'netscene';
import { fake, fakePart } from 'netscene/testing';
import { expect, test } from 'vitest';
import { appOf } from '../support/apps.js';
import { inTurn } from '../support/clients.js';
import { appSource, startNode } from '../support/servers.js';

test('a service is made on first use, once per thread or request, and disposed in reverse', async () => {
  const events = [];
  let count = 0;
  const traced = (name, scope, uses) =>
    defineService(name, {
      scope,
      create: (from) => {
        if (uses) from.service(uses);
        events.push(`+${name}`);
        return ++count;
      },
      dispose: () => events.push(`-${name}`),
    });
  const Pool = traced('pool', 'thread', traced('config'));
  const Transaction = traced('transaction', 'request', Pool);
  const app = await appOf((app) => {
    app.get('/', async function* (req) {
      yield `${req.service(Transaction)}`;
      yield `${req.service(Transaction)} ${events.at(-1)}`;
    });
    app.onStop(() => events.push('stop'));
  });
  expect(events).toEqual([]);
  expect(await app.text('/')).toBe('33 +transaction');
  await app.settle();
  expect(await app.text('/')).toBe('44 +transaction');
  await app.stop();
  expect(events.join(' ')).toBe(
    '+config +pool +transaction -transaction +transaction -transaction stop -pool -config',
  );
});

test('an app replaces a provider, and a test replaces that', async () => {
  const Name = defineService('Name', { create: () => 'default' });
  const setup = (app) =>
    app.provide(Name, { create: () => 'app' }).get('/', (req) => req.service(Name));
  expect(await (await appOf(setup)).text('/')).toBe('app');
  expect(await (await appOf(setup, { services: [fake(Name, 'test')] })).text('/')).toBe('test');
});

test('a failed async service is tried again', async () => {
  let tries = 0;
  const Flaky = defineService('Flaky', {
    create: () => (++tries === 1 ? Promise.reject(new Error('down')) : Promise.resolve('up')),
  });
  const app = await appOf((app) => app.get('/', (req) => req.service(Flaky)));
  expect(await inTurn(3, async () => (await app.ask('/')).status)).toEqual([500, 200, 200]);
  expect(tries).toBe(2);
});

test('a mistake with services is named', async () => {
  const app = await appOf(() => {});
  const Loop = defineService('Loop', { create: (from) => from.service(Loop) });
  expect(() => app.service(Loop)).toThrow('Loop depends on itself');
  expect(() => app.service(defineService('Bare'))).toThrow('Bare has no provider');
  expect(() => app.service(defineService('User', { scope: 'request', create() {} }))).toThrow(
    'User is per request',
  );
});

test('the testing kit fakes the logger, the clock and the store', async () => {
  const app = await appOf(
    (app) =>
      app.get('/', async (req) => {
        req.service(Logger).info({ user: 'a\nb' }, 'seen');
        return [
          req.service(Clock).now(),
          await req.service(Store).increment('visits', 1, { ttlMs: 1000 }),
        ];
      }),
    { now: 5 },
  );
  expect(await app.text('/', { headers: { 'x-request-id': 'r1' } })).toBe('[5,1]');
  await app.clock.advance(999);
  expect(await app.text('/')).toBe('[1004,2]');
  await app.clock.advance(1);
  expect(await app.text('/')).toBe('[1005,1]');
  expect(app.logs[0]).toMatchObject({ level: 'info', msg: 'seen', user: 'a\nb', requestId: 'r1' });
});

test("an app's metric has a bounded number of series", async () => {
  const app = await appOf((app) => {
    const hits = app.service(Metrics).counter('hits_total', { help: 'Hits.', labels: ['who'] });
    for (let who = 0; who < 2100; who++) hits.add(1, { who });
  });
  expect(await app.metrics()).toContain('hits_total{who="other"} 100');
  expect(() => app.service(Metrics).gauge('hits_total', { help: 'Hits.' })).toThrow('is taken');
});

test("an app's metrics are summed over threads, and outlast a reload", async () => {
  const source = appSource(`const metrics = app.service(netscene.Metrics);
    metrics.gauge('threads', { help: 'Threads.' }).set(1);
    app.get('/', () => {
      metrics.counter('orders_total', { help: 'Orders.', labels: ['kind'] }).add(2, { kind: 'a"b' });
      metrics.histogram('order_size', { help: 'Size.', buckets: [1, 10] }).observe(5);
    });`);
  const node = await startNode(
    { app: 'app.mjs', net_thread_cnt: 2, worker_thread_cnt: 3 },
    { files: { 'app.mjs': source } },
  );
  await inTurn(10, () => node.send('/'));
  await node.command('/api/reload');
  await node.send('/');
  await expect.poll(() => node.metric('threads')).toBe(3);
  expect(await node.metric('orders_total', 'kind="a\\"b"')).toBe(22);
  expect(await node.metric('order_size_bucket', 'le="10"')).toBe(11);
});

test('fakePart replaces one method of a built-in service, and keeps the rest', async () => {
  const app = await appOf((app) => app.get('/', (req) => req.service(Store).increment('n')), {
    services: [
      fakePart(Store, { get: async () => 'faked' }),
      fakePart(Store, (real) => ({ increment: (key) => real.increment(key, 10) })),
      fakePart(Clock, { sleep: async () => {} }),
    ],
    now: 5,
  });
  await app.service(Store).set('n', 1);
  await app.service(Clock).sleep(1000);
  expect([await app.text('/'), await app.service(Store).get('n')]).toEqual(['11', 'faked']);
  expect(app.service(Clock).now()).toBe(5);
});

test("fakePart keeps the scope, promise and disposal of the app's provider", async () => {
  const [made, disposed] = [[], []];
  const Account = defineService('Account');
  const provider = {
    scope: 'request',
    async create(req) {
      made.push(Object.freeze({ name: () => req.query.name, plan: () => 'free' }));
      return made.at(-1);
    },
    dispose: (account) => disposed.push(account),
  };
  const app = await appOf(
    (app) =>
      app.provide(Account, provider).get('/', async (req) => {
        const account = await req.service(Account);
        return `${account.name()} ${account.plan()}`;
      }),
    { services: [fakePart(Account, { plan: () => 'paid' })] },
  );
  expect([await app.text('/?name=a'), await app.text('/?name=b')]).toEqual(['a paid', 'b paid']);
  await expect.poll(() => disposed.map((account) => made.indexOf(account))).toEqual([0, 1]);
});

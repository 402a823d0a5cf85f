import { join } from 'node:path';
import { Clock, defineTask, Tasks } from 'netscene';
import { describe, expect, test } from 'vitest';
import { appOf } from '../support/apps.js';
import { inTurn } from '../support/clients.js';
import { Marks } from '../support/marks.js';
import { ROOT } from '../support/processes.js';
import { startNode } from '../support/servers.js';

describe('on the fake clock', () => {
  test('tasks run at once, after a delay, or periodically', async () => {
    const seen = [];
    const note = (payload, context) =>
      seen.push(`${payload?.name ?? 'tick'}@${context.service(Clock).now()}`);
    const Note = defineTask('note', note);
    const app = await appOf(
      (app) => app.register(Note, defineTask('tick', note, { everyMs: 40 })),
      { now: 0 },
    );
    const tasks = app.service(Tasks);
    await tasks.run(Note, { name: 'later' }, { delayMs: 50 });
    await tasks.run(Note, { name: 'now' });
    const id = await tasks.run(Note, { name: 'never' }, { delayMs: 60 });
    expect(await tasks.cancel(id)).toBe(true);
    await app.clock.advance(100);
    expect(seen).toEqual(['now@0', 'tick@40', 'later@50', 'tick@80']);
    expect(await tasks.cancel(id)).toBe(false);
  });

  test('a periodic task never overlaps itself', async () => {
    const starts = [];
    const work = (_payload, { service }) =>
      starts.push(service(Clock).now()) && service(Clock).sleep(25);
    const app = await appOf((app) => app.register(defineTask('slow', work, { everyMs: 10 })), {
      now: 0,
    });
    await app.clock.advance(75);
    expect(starts).toEqual([10, 40, 70]);
  });

  test('a failure is logged, and frees its tag', async () => {
    const Fail = defineTask('fail', (text) => Promise.reject(new Error(text)));
    const app = await appOf((app) => app.register(Fail));
    for (const text of ['one', 'two']) await app.service(Tasks).run(Fail, text, { tag: 't' });
    await app.settle();
    expect(app.logs.map(({ task, err }) => [task, err.message])).toEqual([
      ['fail', 'one'],
      ['fail', 'two'],
    ]);
    await expect(app.service(Tasks).run(defineTask('stray', () => {}))).rejects.toThrow(
      'not passed to app.register',
    );
  });
});

async function start(settings = {}, config = {}) {
  const marks = new Marks();
  const apps = [
    { module: join(ROOT, 'test/fixtures/tasks.mjs'), config: { marks: marks.file, ...config } },
  ];
  const node = await startNode({ net_thread_cnt: 2, worker_thread_cnt: 2, apps, ...settings });
  const run = (task, options = {}) => node.send(`/run/${task}`, { body: JSON.stringify(options) });
  return { node, marks, run };
}

test.each([2, 0])(
  'runs with one tag go in order and never overlap, across the node (%i threads)',
  async (threads) => {
    const { marks, run } = await start({ worker_thread_cnt: threads });
    await run('gated', { tag: 'account' });
    await inTurn(20, (payload) => run('step', { payload, tag: 'account' }));
    marks.openGate();
    await expect.poll(() => marks.all).toHaveLength(42);
    const steps = marks.all.slice(2).map((line) => line.split(' '));
    expect(steps.map(([edge, name]) => edge + name)).toEqual(
      steps.map((_, index) => `${index % 2 ? 'end' : 'begin'}${index >> 1}`),
    );
    expect(new Set(steps.flatMap(([, , thread]) => thread ?? [])).size).toBe(2);
  },
);

test('a periodic task runs once per node, and a reload does not double it', async () => {
  const { node, marks } = await start({}, { everyMs: 200 });
  const began = Date.now();
  await inTurn(2, () => node.command('/api/reload'));
  const before = marks.all.length;
  await expect.poll(() => marks.all.length).toBeGreaterThan(before + 6);
  expect(marks.all.length).toBeLessThanOrEqual((Date.now() - began) / 200 + 2);
});

test('the queue is bounded, and a running task can be cancelled', async () => {
  const { node, marks, run } = await start({ max_tasks: 2, max_running_tasks: 1 });
  const { text: id } = await run('polite');
  await run('gated', { payload: 'a' });
  expect((await run('gated')).status).toBe(503);
  await marks.reached('waiting');
  expect(await node.json(`/cancel/${id}`, { method: 'POST' })).toBe(true);
  await marks.reached('waiting a');
  expect(marks.all).toEqual(['waiting', 'aborted', 'waiting a']);
});

test.each(['exit', 'deaf'])(
  'the task %s is logged as lost, not run again, and its tag goes on',
  async (task) => {
    const { node, marks, run } = await start();
    await run('gated', { tag: 't' });
    await run(task, { tag: 't' });
    await run('gated', { payload: 'next', tag: 't' });
    marks.openGate();
    await marks.reached('done next');
    expect((await node.logged('a task was lost')).task).toBe(task);
    expect(await node.metric('netscene_node_thread_restarts_total')).toBe(1);
  },
);

test('a reload keeps the queue, and a stop drains what is due', async () => {
  const { node, marks, run } = await start();
  for (const payload of ['a', 'b', 'c']) await run('gated', { payload, tag: 't' });
  await run('gated', { payload: 'late', delayMs: 3_600_000 });
  await node.command('/api/reload');
  node.signal('SIGTERM');
  await node.logged('stopping');
  marks.openGate();
  expect(await node.exited).toBe(0);
  expect(marks.all.filter((line) => line.startsWith('done'))).toEqual([
    'done a',
    'done b',
    'done c',
  ]);
  expect(await node.logged('tasks were dropped')).toMatchObject({ count: 1, tasks: ['gated'] });
});

import { join } from 'node:path';
import { App as Bolt } from '@slack/bolt';
import { defineApp } from 'netscene';
import { testApp } from 'netscene/testing';
import { expect, test, vi } from 'vitest';
import { cleanUp } from '../../test/support/cleanup.js';
import { httpUpstream, startCluster } from '../../test/support/servers.js';
import app from './app.js';
import { text } from './fields.js';
import { NetsceneReceiver } from './receiver.js';
import { BOT_TOKEN, SIGNING_SECRET, SlackStandIn, signed } from './slack-stand-in.mjs';
import { View } from './view.js';

const ACKNOWLEDGED = { status: 200, text: '' };

async function startSlack() {
  const slack = new SlackStandIn();
  const { port } = await httpUpstream(slack.serveApi);
  const config = {
    signing_secret: SIGNING_SECRET,
    bot_token: BOT_TOKEN,
    api_url: `http://127.0.0.1:${port}/`,
  };
  return { slack, config };
}

test('a task with a contact is made across two nodes, and work after an ack outlasts a reload', async () => {
  const { slack, config } = await startSlack();
  const { proxy, nodes } = await startCluster(
    2,
    { apps: [{ module: join(import.meta.dirname, 'app.ts'), config }] },
    { load_balance_rule: 'poll' },
  );
  slack.deliver = (init) => fetch(`${proxy.url}/slack/events`, init);
  const titles = () => slack.stack.map(({ title }) => title.text);

  let openGate = () => {};
  slack.gate = new Promise((resolve) => {
    openGate = resolve;
  });
  expect(await slack.command('/task')).toEqual(ACKNOWLEDGED);
  for (const reload of await Promise.all(nodes.map((node) => node.command('/api/reload'))))
    expect(reload.status).toBe(200);
  expect(titles()).toEqual([]);
  openGate();
  await expect.poll(titles).toEqual(['New task']);

  expect(await slack.click('Add contact')).toEqual(ACKNOWLEDGED);
  await expect.poll(titles).toEqual(['New task', 'Contact']);
  const refused = await slack.submit({ Name: 'Zoë', Email: 'none' });
  expect(JSON.parse(refused.text)).toEqual({
    response_action: 'errors',
    errors: { email: 'This is no email address.' },
  });
  expect(await slack.submit({ Name: 'Zoë', Email: 'z@example.com' })).toEqual(ACKNOWLEDGED);
  await expect.poll(() => JSON.stringify(slack.stack)).toContain('Contact: Zoë, z@example.com');

  const task = { Summary: '<!channel> Call', Priority: 'High' };
  expect((await slack.submit(task)).text).toContain('needs a date');
  expect(await slack.submit({ ...task, Due: '2030-01-02' })).toEqual(ACKNOWLEDGED);
  const lines = '<!channel> Call\nPriority: high\nDue: 2030-01-02\nContact: Zoë, z@example.com';
  await expect
    .poll(() => slack.messages)
    .toMatchObject([{ channel: 'U1', blocks: [{ text: { type: 'plain_text', text: lines } }] }]);
  for (const node of nodes)
    await expect.poll(() => node.metric('netscene_node_requests_total', '/slack/events')).toBe(3);
});

test('the receiver answers URL verification, and refuses what Slack did not just sign', async () => {
  const { config } = await startSlack();
  const node = await testApp(app, { config, now: Date.now() });
  cleanUp(() => node.stop());
  const post = (init) => node.request('/slack/events', init);
  const body = '{ "type": "url_verification",  "challenge": "é" }';
  const type = 'application/json';

  expect(await (await post(signed(body, { type }))).json()).toEqual({ challenge: 'é' });
  const forgeries = [
    { method: 'POST', body },
    { ...signed(body, { type }), body: JSON.stringify(JSON.parse(body)) },
    signed(body, { type, ageSeconds: 400 }),
    signed(body, { type, ageSeconds: -400 }),
  ];
  for (const forgery of forgeries) expect((await post(forgery)).status).toBe(401);
  expect((await post(signed('payload=%7B'))).status).toBe(400);
  expect((await post(signed('command=/other&team_id=T1'))).status).toBe(404);

  expect((await post(signed('command=/task&team_id=T1&trigger_id=used'))).status).toBe(200);
  await expect.poll(() => JSON.stringify(node.logs)).toContain('exchanged_trigger_id');
});

class Sample extends View {
  id = 'sample';
  title = 'Sample';
  fields = { note: text('Note') };
}

test("Slack's limits are checked before any call", async () => {
  const client = { views: { open: vi.fn(), push: vi.fn() } };
  const sample = (changes) => Object.assign(new Sample(), changes);
  const pushAt = (depth) => sample().push({ client, triggerId: 't', here: { depth } }, {});

  expect(() => sample({ title: 'x'.repeat(25) }).attach({})).toThrow('25 characters in its title');
  await expect(
    sample({ layout: () => Array(101).fill({ type: 'divider' }) }).open(client, 't', {}),
  ).rejects.toThrow('101 blocks');
  await expect(sample().open(client, 't', 'x'.repeat(3000))).rejects.toThrow('characters of state');
  await expect(pushAt(3)).rejects.toThrow('4 views in its stack');
  await pushAt(2);
  expect([client.views.open.mock.calls.length, client.views.push.mock.calls.length]).toEqual([
    0, 1,
  ]);
});

test('a view hears that it was closed, with its state', async () => {
  const { slack, config } = await startSlack();
  const onClose = vi.fn();
  const view = Object.assign(new Sample(), { onClose });
  const node = await testApp(
    defineApp((site) => {
      const bolt = new Bolt({
        receiver: new NetsceneReceiver(site, '/', SIGNING_SECRET),
        authorize: async () => ({ botToken: BOT_TOKEN }),
        clientOptions: { slackApiUrl: config.api_url },
      });
      view.attach(bolt);
      bolt.command('/sample', async ({ ack, client, command }) => {
        await view.open(client, command.trigger_id, { kept: 7 });
        await ack();
      });
    }),
    { now: Date.now() },
  );
  cleanUp(() => node.stop());
  slack.deliver = (init) => node.request('/', init);

  await slack.command('/sample');
  expect(await slack.close()).toEqual(ACKNOWLEDGED);
  await expect
    .poll(() => onClose.mock.calls)
    .toMatchObject([[{ userId: 'U1', state: { kept: 7 } }]]);
});

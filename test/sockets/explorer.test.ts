import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launchChromium } from '../support/browser.js';
import { ROOT } from '../support/processes.js';
import { startCluster, startNode } from '../support/servers.js';

async function openPage(context) {
  const page = await (await launchChromium(context)).newPage();
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (line) => line.type() === 'error' && problems.push(line.text()));
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const shown = (role) => expect.poll(() => page.getByRole(role).allTextContents().then(String));
  async function choose(name) {
    await page.getByRole('link', { name }).click();
    await page.getByRole('heading', { name, exact: true }).waitFor();
  }
  return { page, problems, press, shown, choose };
}

test('the explorer builds forms from schemas, and calls functions and protobuf scenes', async (context) => {
  const { page, problems, press, shown, choose } = await openPage(context);
  const { proxy } = await startCluster(1, {
    apps: [{ module: join(ROOT, 'examples/demo/app.ts'), base: '/demo' }],
  });
  await page.goto(`${proxy.url}/demo/rpc/`);

  await choose('quote');
  await press('Add to cups');
  await press('Add to cups');
  await press('Remove cups 1');
  await page.getByLabel('size').selectOption('large');
  await page.getByLabel('count').fill('2');
  await page.getByLabel('Kind of handover').selectOption('delivery');
  await press('Call');
  await shown('status').toContain('Error -32602: handover.address');
  await page.getByLabel('address').fill('here');
  await page.getByLabel('Set note').check();
  await page.getByLabel('note', { exact: true }).fill('<img src=x>');
  await page.keyboard.press('Enter');
  await shown('log').toMatch(/"total": 12,\s+"note": "<img src=x>"/);

  await choose('count');
  await page.getByLabel('to', { exact: true }).fill('1000');
  await press('Call');
  await shown('log').toContain('1\n2\n');
  await press('Cancel');
  await shown('status').toBe('Cancelled');

  await choose('Greet');
  await page.getByLabel('Set name').check();
  await page.getByLabel('name', { exact: true }).fill('you');
  await press('Call');
  await shown('log').toContain('"text": "Hello, you"');

  await page.setViewportSize({ width: 320, height: 640 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  expect(problems).toEqual([]);
});

test('an app with no functions has the explorer, which calls its routes', async (context) => {
  const { page, problems, press, shown, choose } = await openPage(context);
  const node = await startNode({
    apps: [{ module: join(ROOT, 'test/fixtures/explored-routes.mjs'), base: '/shop' }],
    worker_thread_cnt: 1,
  });
  expect((await node.send('/shop/tools/explorer/catalog')).status).toBe(401);
  await page.goto(`${node.url}/shop/tools/explorer?key=1`);

  await choose('PUT /teams/{team}/folders/{rest}');
  await page.getByText('<b>Not bold.</b>').waitFor();
  await page.getByLabel('team').fill('7');
  await page.getByLabel('rest').fill('a/b?c');
  await press('Add to tag');
  await page.getByLabel('tag 1').fill('x&y');
  await page.getByLabel('name').fill('top');
  await press('Add to children');
  await press('Call');
  await shown('status').toContain('Status 400');
  await shown('log').toContain('"field": "body.children.0.name"');
  await page.getByLabel('name').last().fill('inner');
  await press('Call');
  await shown('log').toContain('"seen": "7 a/b?c x&y"');

  await choose('GET /hello');
  await page.getByLabel('Set query').check();
  await page.getByLabel('query (JSON)').fill('{"name":"<i>you</i>"}');
  await press('Call');
  await shown('log').toBe('Hi, <i>you</i>');
  expect(problems).toEqual([expect.stringContaining('400')]);
});

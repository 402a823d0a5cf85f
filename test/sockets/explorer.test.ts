import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launchChromium } from '../support/browser.js';
import { ROOT } from '../support/processes.js';
import { startCluster } from '../support/servers.js';

test('the explorer builds forms from schemas, and calls functions and protobuf scenes', async (context) => {
  const page = await (await launchChromium(context)).newPage();
  const { proxy } = await startCluster(1, {
    apps: [{ module: join(ROOT, 'examples/demo/app.ts'), base: '/demo' }],
  });
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (line) => line.type() === 'error' && problems.push(line.text()));
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const shown = (role) => expect.poll(() => page.getByRole(role).allTextContents().then(String));
  async function choose(name) {
    await page.getByRole('link', { name }).click();
    await page.getByRole('heading', { name, exact: true }).waitFor();
  }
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

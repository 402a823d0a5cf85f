import { expect, test } from 'vitest';
import { launchChromium } from '../support/browser.js';
import { addNode, httpUpstream, SECRET, startProxy } from '../support/servers.js';
import { Traffic } from '../support/traffic.js';

test('the dashboard shows nodes and traffic, drains by keyboard, and says when it is cut off', async (context) => {
  const page = await (await launchChromium(context)).newPage();
  const proxy = await startProxy();
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on(
    'request',
    (request) => request.url().startsWith(proxy.adminUrl) || problems.push(request.url()),
  );
  await page.goto(proxy.adminUrl);
  await page.getByText('No upstream yet').waitFor();

  const node = await addNode(proxy, { weight: 7 });
  const traffic = new Traffic(proxy.url, { clients: 1 });
  const row = page.getByRole('row', { name: node.id });
  await expect.poll(() => row.innerText()).toMatch(/default\s+up\s+7\s+100%\s+\d+\s+[\d.]+ s ago/);
  for (const chart of ['#rate', '#latency'])
    await expect.poll(() => page.locator(`${chart} b`).innerText()).toMatch(/[1-9]/);
  await traffic.finish();

  async function drainWith(secret) {
    await page.keyboard.press('Enter');
    await page.getByLabel('Secret', { exact: true }).waitFor();
    await page.keyboard.type(secret);
    await page.keyboard.press('Enter');
  }
  await page.keyboard.press('Tab');
  await drainWith('wrong');
  await page.getByText('That is not the secret.').waitFor();
  await drainWith(SECRET);
  await row.getByText('draining').waitFor();
  await page.keyboard.press('Enter');
  await expect.poll(() => proxy.stateOf(node)).toBe('up');

  await page.setViewportSize({ width: 320, height: 640 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await background()).not.toBe(light);

  await proxy.kill();
  await page.getByText('Disconnected').waitFor();
  expect(problems).toEqual([]);
});

test('names stay text, and beyond loopback the page asks for the secret', async (context) => {
  const page = await (await launchChromium(context)).newPage();
  const proxy = await startProxy({
    admin: { host: '0.0.0.0', port: 0 },
    webservers: { socket: '<img src=x>' },
  });
  await page.goto(proxy.adminUrl);
  await page.getByRole('button', { name: 'Enter the secret' }).click();
  await page.getByLabel('Secret', { exact: true }).fill(SECRET);
  await page.keyboard.press('Enter');
  await page.getByRole('rowheader', { name: '<img src=x>' }).waitFor();
  expect(await page.locator('img').count()).toBe(0);
});

test('another page can neither read nor drive the admin port', async (context) => {
  const page = await (
    await launchChromium(context, ['--host-resolver-rules=MAP rebound.test 127.0.0.1'])
  ).newPage();
  const proxy = await startProxy();
  const form = `<form method="post" action="${proxy.adminUrl}/api/stop"><button>Go</button></form>`;
  const { port } = await httpUpstream((_request, response) =>
    response.setHeader('content-type', 'text/html').end(form),
  );
  await page.goto(`http://127.0.0.1:${port}`);
  expect(
    await page.evaluate(
      (url) =>
        fetch(url).then(
          () => 'read',
          () => 'blocked',
        ),
      `${proxy.adminUrl}/api/nodes`,
    ),
  ).toBe('blocked');
  const [posted] = await Promise.all([
    page.waitForResponse(/api\/stop/),
    page.getByText('Go').click(),
  ]);
  expect(posted.status()).toBe(401);
  const rebound = await page.context().browser().newPage();
  expect(
    (
      await rebound.goto(`${proxy.adminUrl.replace('127.0.0.1', 'rebound.test')}/dashboard.json`)
    ).status(),
  ).toBe(401);
  expect((await proxy.status()).state).toBe('serving');
});

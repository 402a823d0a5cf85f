import { compress, cors } from 'netscene';
import { expect, test } from 'vitest';
import { appOf } from '../support/apps.js';
import { temporaryFolder } from '../support/cleanup.js';

// The testing kit has no max_head_size. At this length, quadratic work would take hours.
const LENGTH = 2_000_000;
const run = (piece) => piece.repeat(LENGTH / piece.length);
const FILLERS = [' ', ';', ',', '"', '\\', '1', '-', '+', ';a=b', ' ,', '0-1,', 'a;'];

function reader() {
  const folder = temporaryFolder({ 'a.txt': 'text', 'a.txt.gz': 'packed' });
  return appOf((app) => {
    app.use(cors({ origin: 'https://a.example' }), compress({ minSize: 0 }));
    app.static('/', folder);
    app.post('/json', (req) => req.json());
    app.post('/form', (req) => req.form());
    app.get('/cookies', async (req) => [req.signedCookies.a, (await req.session()).a]);
    app.mount('/mounted', () => new Response('reached'));
  });
}

test('a Content-Type with a long run of spaces is read', async () => {
  const headers = { 'content-type': `application/json;a=b${run(' ')}c` };
  expect(await (await reader()).text('/json', { body: '[1]', headers })).toBe('[1]');
});

test.each([
  ['/json', 'content-type', 'application/'],
  ['/json', 'content-type', 'application/json;charset="a'],
  ['/json', 'content-encoding', 'a'],
  ['/form', 'content-type', 'multipart/form-data;boundary=b'],
  ['/cookies', 'cookie', 'a=s1.'],
  ['/cookies', 'accept-encoding', 'gzip;q=1'],
  ['/cookies', 'origin', 'https://a'],
  ['/a.txt', 'range', 'bytes=0-'],
  ['/a.txt', 'if-match', '"a'],
  ['/a.txt', 'if-none-match', '"a'],
  ['/a.txt', 'if-modified-since', 'Sun'],
  ['/a.txt', 'if-unmodified-since', 'Sun'],
  ['/mounted', 'x-forwarded-proto', 'https'],
])('%s copes with a long %s that starts with %s', async (path, name, start) => {
  const app = await reader();
  const body = ['/json', '/form'].includes(path) ? '1' : undefined;
  for (const filler of FILLERS) {
    const headers = { [name]: `${start}${run(filler)}x` };
    expect((await app.ask(path, { body, headers })).status).toBeLessThan(500);
  }
});

test("a part's own long headers are read", async () => {
  const part = `--b\r\nContent-Disposition: form-data; name=a;b=c${' '.repeat(80_000)}d\r\n\r\n1\r\n`;
  const { status } = await (await reader()).ask('/form', {
    body: `${part.repeat(50)}--b--`,
    headers: { 'content-type': 'multipart/form-data; boundary=b' },
  });
  expect(status).toBe(200);
});

test('a long Host is not parsed as a URL', async () => {
  // Combining marks out of order, which a URL sorts one by one.
  const host = `a${run('%CC%81')}${run('%CC%96')}`;
  expect(await (await reader()).ask('/mounted', { headers: { host } })).toMatchObject({
    status: 400,
    text: 'The host is too long.\n',
  });
});

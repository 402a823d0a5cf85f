import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { appOf } from '../support/apps.js';
import { launchChromium } from '../support/browser.js';
import { temporaryFolder } from '../support/cleanup.js';
import { needs } from '../support/needs.js';
import { runs } from '../support/seed.js';
import { appSource, startNode } from '../support/servers.js';

const JSON_TYPE = 'application/json';
const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data; boundary=B';

/** Bodies are written with one character for each byte. */
const bytesOf = (text, encoding: BufferEncoding = 'utf8') =>
  Buffer.from(text, encoding).toString('latin1');
const part = (disposition, content = '', type = '') =>
  `--B\r\nContent-Disposition: form-data; ${disposition}\r\n${type && `Content-Type: ${type}\r\n`}\r\n${content}\r\n`;
const multipart = (...parts) => `${parts.join('')}--B--\r\n`;

async function reader() {
  const app = await appOf((app) => {
    app.post('/text', async (req) => [await req.text()]);
    app.post('/json', async (req) => [await req.json()]);
    app.post('/schema', { body: z.string() }, (req) => [req.input.body]);
    app.post('/form', async (req) =>
      Object.entries(await req.form()).flatMap(([name, values]) =>
        [values].flat().map((value) => [name, value.name ?? value]),
      ),
    );
    app.post('/parts', async (req) => {
      const all = [];
      for await (const { name, text } of req.parts()) all.push([name, await text()]);
      return all;
    });
  });
  return async (path, type, body) => {
    const init = { headers: { 'content-type': type }, body: Buffer.from(body, 'latin1') };
    const { status, text } = await app.ask(path, init);
    return status === 200 ? JSON.parse(text) : `${status} ${text}`;
  };
}

test.each([
  ['ISO-8859-1', 'M\xfcller', 'Müller'],
  ['latin-1', '\xe9', 'é'],
  ['windows-1252', '\x80\x93\x9f', '€“Ÿ'],
  ['iso-8859-16', '\xaa', 'Ș'],
  ['koi8-r', '\xc4\xc1', 'да'],
  ['Shift_JIS', '\x95\x5c\x87\x40', '表①'],
  ['cp932', '\x95\x5c', '表'],
  ['euc-kr', '\x8c\x63', '똠'],
  ['gbk', '\x94\x39\xfc\x36', '😀'],
  ['big5', '\x87\x40', '䏰'],
  ['iso-2022-jp', '\x1b$BF|\x1b(B', '日'],
  ['utf8', bytesOf('a\uFFFD'), 'a\uFFFD'],
])('%s is honoured wherever it is declared', async (charset, raw, text) => {
  const read = await reader();
  const declared = `; charset=${charset}`;
  const escaped = Buffer.from(raw, 'latin1').toString('hex').replace(/../g, '%$&');
  const field = part(`name="${raw}"`, raw);
  const named = part('name="_charset_"', charset);
  expect(await read('/text', `text/plain${declared}`, raw)).toEqual([text]);
  for (const path of ['/json', '/schema'])
    expect(await read(path, JSON_TYPE + declared, `"${raw}"`)).toEqual([text]);
  for (const request of [
    ['/form', FORM + declared, `${escaped}=${raw}`],
    ['/form', FORM, `${raw}=${escaped}&_charset_=${charset}`],
    ['/form', MULTIPART + declared, multipart(field)],
    ['/form', MULTIPART, multipart(field, named)],
    ['/form', MULTIPART, multipart(named, part(`name="${raw}"; filename="${raw}"`))],
    ['/form', MULTIPART, multipart(part(`name*=${charset}''${escaped}`, raw, `a/b${declared}`))],
    ['/parts', MULTIPART, multipart(named, field)],
  ] as const)
    expect(await read(...request), request[2]).toContainEqual([text, text]);
});

test.each([
  ['/form', `${FORM}; charset=latin1`, bytesOf('\uFEFFn=é')],
  ['/form', FORM, bytesOf('\uFEFFn=%C3%A9', 'utf16le')],
  ['/form', `${FORM}; charset=utf-16le`, bytesOf('n=é', 'utf16le')],
  ['/form', `${FORM}; charset=utf-8`, 'n=%E9&_charset_=latin1'],
  ['/form', FORM, 'n=%C3%A9&_charset_='],
  ['/form', `${MULTIPART}; charset=koi8-r`, multipart(part('name=n', '\xe9', 'a/b;charset=l1'))],
  ['/form', MULTIPART, multipart(part('name=n; filename="\xe9"', '', 'a/b;charset=l1'))],
  ['/form', MULTIPART, multipart(part('name=n; filename="\xc3\xa9"', '', 'a/b;charset=l1'))],
  ['/parts', MULTIPART, multipart(part('name=n; filename=f', bytesOf('\uFEFFé', 'utf16le')))],
  ['/parts', `${MULTIPART}; charset=latin1`, multipart(part('name=n; filename=f', bytesOf('é')))],
])('the nearest declaration counts: %s, %s (%#)', async (...request) => {
  expect(await (await reader())(...request)).toContainEqual(['n', 'é']);
});

test.each([
  ['400 The body is not valid UTF-8', '/json', JSON_TYPE, '"M\xfcller"'],
  ['400 The body is not valid UTF-8', '/schema', JSON_TYPE, '"M\xfcller"'],
  ['400 The body is not valid sjis', '/json', `${JSON_TYPE}; charset=sjis`, '"\x81"'],
  ['400 The body is not valid utf-16le', '/json', JSON_TYPE, '\xff\xfe1'],
  ['looks like UTF-16', '/json', JSON_TYPE, bytesOf('[1]', 'utf16le')],
  ['400 The field "n" is not valid UTF-8', '/form', FORM, 'n=M%FCller'],
  ["400 A field's name is not valid UTF-8", '/form', FORM, '\xfc=1'],
  ['400 The field "n" is not valid', '/form', MULTIPART, multipart(part('name=n', '\xfc'))],
  ["400 A file's name is not valid", '/form', MULTIPART, multipart(part('filename="\xfc"'))],
  ["400 A file's name is not valid", '/form', MULTIPART, multipart(part("filename*=utf-8''%FC"))],
  ['filename* must look like', '/form', MULTIPART, multipart(part('filename*=a'))],
  ['400 The file in "n"', '/parts', MULTIPART, multipart(part('name=n; filename=f', '\xfc'))],
  ['too long', '/parts', MULTIPART, multipart(part('name=_charset_', 'x'.repeat(2000)))],
  ['415 The charset "klingon"', '/form', FORM, '_charset_=klingon'],
  ['415 The charset "x"', '/form', MULTIPART, multipart(part('name=n', '', 'a/b; charset=x'))],
])('a refusal names its cause: %s (%#)', async (message, ...request) => {
  expect(await (await reader())(...request)).toContain(message);
});

test('req.text() takes any bytes', async () => {
  expect(await (await reader())('/text', 'text/plain', 'a\xfc')).toEqual(['a\uFFFD']);
});

test('a form in UTF-8 is read as URLSearchParams reads it', async () => {
  const read = await reader();
  const piece = fc.constantFrom(...'x ? = & + % %4 %2B %26 %c3%A9 %EF%BB%BF %zz'.split(' '));
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { minLength: 1 }), async (pieces) => {
      const body = pieces.join('');
      expect((await read('/form', FORM, body)).sort()).toEqual(
        [...new URLSearchParams(body)].sort(),
      );
    }),
    runs(200),
  );
});

test.each([
  [`filename="plain"; filename*=UTF-8''%E2%82%AC+1.txt`, '€+1.txt'],
  [`filename*=UTF-8'en'%E2%82%AC; filename="plain"`, '€'],
  [`filename="plain"; filename*="UTF-8''%E2%82%AC"`, '€'],
  [`filename*=UTF-8''..%2F%2522`, '%22'],
  ['filename="plain"; filename*=broken', 'plain'],
  ['filename="=?utf-8?B?4oKs?="', '€'],
  ['filename=my file.txt ', 'my file.txt'],
  [bytesOf('FileName = voilà'), 'voilà'],
  ["filename=it's a*b=c", "it's a*b=c"],
  ['filename="a; name=b"', 'a; name=b'],
  ['filename="a \\"b\\"; c"', 'a "b"; c'],
  ['filename="a "b".txt"', 'a "b".txt'],
  ['filename="C:\\Users\\me\\a.txt"', 'a.txt'],
  ['\r\n filename="folded"', 'folded'],
  ['filename=".."', ''],
  ['filename=""', ''],
])('%s names the file %s, however its field is named', async (parameters, filename) => {
  const read = await reader();
  for (const all of [`name="f"; ${parameters}`, `name=f; ${parameters}`, `${parameters}; name="f"`])
    expect(await read('/form', MULTIPART, multipart(part(all))), all).toEqual([['f', filename]]);
});

test("a part's headers are read in linear time", async () => {
  const read = await reader();
  for (const filler of [' ', ';', '"', '" ', '\\', '\\"', ';a="', ';a="\\"', "'", '\r\n ']) {
    const long = part(`name=n; a="${filler.repeat(80_000 / filler.length)}x`, '1');
    expect(await read('/form', MULTIPART, multipart(long.repeat(10)))).toHaveLength(10);
  }
});

describe('real clients', () => {
  const source = appSource(`
    app.get('/', ({ query }, res) => {
      res.header('Content-Type', 'text/html; charset=' + query.charset);
      return '<form method=post enctype=' + query.type + '><input id=a><input type=file name=f><input type=hidden name=_charset_><button>Go</button></form>';
    });
    app.post('/', async (req) =>
      Object.entries(await req.form()).map(([name, value]) => name + '=' + (value.name ?? value)).join(' '));`);
  const start = () =>
    startNode({ app: 'app.mjs', worker_thread_cnt: 1 }, { files: { 'app.mjs': source } });

  test('Chromium posts forms from pages that are not in UTF-8', async (context) => {
    const page = await (await launchChromium(context)).newPage();
    const node = await start();
    for (const [charset, text] of [
      ['windows-1252', 'Müller€'],
      ['Shift_JIS', '日本表'],
    ]) {
      for (const type of [FORM, 'multipart/form-data']) {
        await page.goto(`${node.url}/?${new URLSearchParams({ charset, type })}`);
        await page.$eval('#a', (input, name) => Object.assign(input, { name, value: name }), text);
        await page.setInputFiles('[name=f]', { name: text, mimeType: 'a/b', buffer: Buffer.of(1) });
        await page.click('button');
        expect(await page.textContent('pre')).toBe(
          `${text}=${text} f=${text} _charset_=${charset}`,
        );
      }
    }
  });

  test('curl posts a field with its own charset', async (context) => {
    needs(context, 'curl', 'curl');
    const file = join(
      temporaryFolder({ 'é 1.txt': Buffer.from('M\xfcller', 'latin1') }),
      'é 1.txt',
    );
    const fields = ['-F', `n=<${file};type=text/plain;charset=latin1`, '-F', `f=@${file}`];
    const { stdout } = await promisify(execFile)('curl', ['-s', ...fields, (await start()).url]);
    expect(stdout).toBe('n=Müller f=é 1.txt');
  });
});

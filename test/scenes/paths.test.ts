import { normalisedPath } from '@netscene/core/routing/normalised-path';
import { PlaceTable } from '@netscene/core/routing/place-table';
import fc from 'fast-check';
import { forward } from 'netscene';
import { expect, test } from 'vitest';
import { appOf } from '../support/apps.js';
import { httpUpstream } from '../support/servers.js';

test.each(['/old/%zz/%2e%2e%2fadmin', '/old/%', '/old/%ff', '/%6Fld/%C0%AE'])(
  '%s gets 400 before any middleware',
  async (path) => {
    const app = await appOf((app) => app.use(() => 'reached'));
    expect(await app.ask(path)).toMatchObject({
      status: 400,
      text: 'The path has a broken percent-escape.\n',
    });
    expect(await app.text('/old?q=%zz')).toBe('reached');
  },
);

test('all spellings of a path have one normal form, which means the same', () => {
  const character = fc.integer({ min: 0x21, max: 0x7e }).map((code) => String.fromCharCode(code));
  const spell = ([text, way]) => {
    const hex = text.charCodeAt(0).toString(16);
    return way === 0 && !'%/?#'.includes(text) ? text : `%${way === 1 ? hex : hex.toUpperCase()}`;
  };
  fc.assert(
    fc.property(fc.array(fc.tuple(character, fc.nat(2))), (characters) => {
      const text = characters.map(([one]) => one).join('');
      const normal = normalisedPath(`/${characters.map(spell).join('')}`);
      expect(normal).toBe(normalisedPath(`/${encodeURIComponent(text)}`));
      expect(decodeURIComponent(normal)).toBe(`/${text}`);
    }),
  );
});

test("a broken escape hides no path from a site's base or the proxy's route", () => {
  const table = new PlaceTable();
  for (const base of ['', '/admin']) table.add({ place: { base } });
  const baseFor = (target) => table.find({ target, port: 0, host: '' }).place.base;
  expect(['/%61dmin/%zz', '/%%36%31dmin'].map(baseFor)).toEqual(['/admin', '']);
});

test('forward refuses a dot segment that appears only on decoding', async () => {
  const { port } = await httpUpstream((request, response) => response.end(request.url));
  const app = await appOf((app) =>
    app.get('/old/*', (req, res) =>
      forward(req, res, `http://127.0.0.1:${port}/public/${req.params['*']}`),
    ),
  );
  for (const rest of ['..%2fa', '..%5ca', '%252e%252e/a', '.%09./a', '..;/a', '..%3Fa', '..%20'])
    expect([rest, (await app.ask(`/old/${rest}`)).status]).toEqual([rest, 400]);
  expect(await app.text('/old/a..b/.c%2Fd')).toBe('/public/a..b/.c/d');
});

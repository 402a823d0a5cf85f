import { cors, HttpError, NetSceneCustom, NetSceneProtobuf } from 'netscene';
import { expect, test } from 'vitest';
import { appOf } from '../support/apps.js';
import { temporaryFolder } from '../support/cleanup.js';

const wrap = (name) => async (_req, _res, next) => `${name}(${await next()})`;
const guard = (req, _res, next) => (req.headers.key ? next() : Promise.reject(new HttpError(401)));

test('groups nest, and their middleware runs around their own routes only', async () => {
  class Member extends NetSceneCustom {
    static route = 'GET /members/{name}';
    static middleware = [wrap('class')];
    doScene(req) {
      return JSON.stringify(req.params);
    }
  }
  const app = await appOf((app) => {
    const api = app.group('/api/', [wrap('api')]);
    api
      .group('/teams/{team:int}', [wrap('team')])
      .register(Member)
      .get('/', [wrap('own')], (req) => req.params.team);
    api.get('/ping', () => 'pong');
    app.get('/api/open', () => app.sceneClasses.map(({ name }) => name));
  });
  expect(await app.text('/api/teams/1/members/a')).toBe('api(team(class({"team":1,"name":"a"})))');
  for (const path of ['/api/teams/2', '/api/teams/2/'])
    expect(await app.text(path)).toBe('api(team(own(2)))');
  expect([await app.text('/api/ping'), await app.text('/api/open')]).toEqual([
    'api(pong)',
    '["Member"]',
  ]);
  expect((await app.ask('/api/nothing')).status).toBe(404);
});

test("a group's guard covers its folders and mounts, however the path is spelt", async () => {
  const echo = (request) => new Response(new URL(request.url).pathname);
  const app = await appOf((app) =>
    app
      .group('/é/{team}', [guard])
      .static('/files', temporaryFolder({ 'a.txt': 'text' }))
      .mount('/below', echo)
      .mount('/whole', echo, { keepPath: true }),
  );
  for (const [path, text] of [
    ['/é/a/%66iles/a.txt', 'text'],
    ['/%c3%a9/a%2Fb/%62elow/c', '/c'],
    ['/é/a/below', '/'],
    ['/é/a/%77hole/c', '/%C3%A9/a/whole/c'],
  ]) {
    expect((await app.ask(path)).status).toBe(401);
    expect(await app.text(path, { headers: { key: '1' } })).toBe(text);
  }
  for (const name of ['a.txt', 'missing.txt'])
    expect((await app.ask(`/é/a/files/${name}`, { method: 'PUT' })).status).toBe(405);
});

test("a group's cors answers preflights", async () => {
  const app = await appOf((app) => app.group('/api', [cors()]).put('/a', () => {}));
  const headers = { origin: 'https://a.example', 'access-control-request-method': 'PUT' };
  expect((await app.ask('/api/a', { method: 'OPTIONS', headers })).headers).toMatchObject({
    'access-control-allow-methods': 'PUT',
  });
});

class Envelope extends NetSceneProtobuf {
  static type = 11;
}

test.each([
  ['must start with "/"', (app) => app.group('api')],
  ['must start with "/"', (app) => app.group('/api').get('users', () => {})],
  ['a prefix without "*"', (app) => app.group('/api/*')],
  ['repeats the name "id"', (app) => app.group('/{id}').get('/{id}', () => {})],
  ['takes a list of middleware', (app) => app.group('/api', () => {})],
  ['Envelope has no route', (app) => app.group('/api', [guard]).register(Envelope)],
])('start-up stops with: %s', async (message, setup) => {
  await expect(appOf(setup)).rejects.toThrow(message);
});

import { Validator } from '@seriousme/openapi-schema-validator';
import Ajv from 'ajv/dist/2020.js';
import { HttpError, NetSceneCustom } from 'netscene';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { appOf } from '../support/apps.js';

const echo = (req) => req.input;

describe.each([
  [
    'zod',
    {
      params: z.object({ id: z.number().max(9) }),
      query: z.object({ page: z.coerce.number().default(1) }),
      body: z.object({ items: z.array(z.string()) }),
      reply: z.object({ sum: z.number() }),
    },
  ],
  [
    'valibot',
    {
      params: v.object({ id: v.pipe(v.number(), v.maxValue(9)) }),
      query: v.object({
        page: v.optional(v.pipe(v.string(), v.transform(Number), v.number()), '1'),
      }),
      body: v.object({ items: v.array(v.string()) }),
      reply: v.object({ sum: v.number() }),
    },
  ],
])('with %s', (_library, schemas) => {
  const shop = (app) =>
    app.post('/{id:int}', { ...schemas, status: 201 }, ({ input: { params, query, body } }) => ({
      sum: body.items.length > 0 ? params.id + query.page : 'none',
      secret: 1,
    }));

  test('input and reply pass through their schemas', async () => {
    const app = await appOf(shop);
    expect(await app.ask('/2?page=3', { json: { items: ['a'] } })).toMatchObject({
      status: 201,
      text: '{"sum":5}',
    });
  });

  test('bad input gets a 400 that names every field', async () => {
    const app = await appOf(shop);
    const faults = async (path, init) => {
      const { status, text } = await app.ask(path, init);
      return [status, ...JSON.parse(text).issues.map(({ field }) => field)];
    };
    expect(await faults('/10?page=x', { json: { items: [1] } })).toEqual([
      400,
      'params.id',
      'query.page',
      'body.items.0',
    ]);
    expect(await faults('/1', { method: 'POST' })).toEqual([400, 'body']);
    expect(await faults('/10', { json: { items: Array(99).fill(1) } })).toHaveLength(21);
  });

  test('a bad reply is a 500, which only the log explains', async () => {
    const app = await appOf(shop);
    expect(await app.ask('/1', { json: { items: [] } })).toMatchObject({
      status: 500,
      text: 'Internal Server Error\n',
    });
    expect(app.logs[0].err.message).toContain('does not fit its schema: sum');
  });

  test('the document is valid', async () => {
    expect(Object.keys((await documentOf(shop)).paths['/{id}'].post.responses)).toEqual([
      '201',
      '400',
    ]);
  });
});

test('a query key that takes a list gets one, even of one value', async () => {
  const query = z.object({ tag: z.array(z.string()).optional(), name: z.string() });
  const app = await appOf((app) => app.get('/', { query }, (req) => req.input.query));
  expect(await app.text('/?tag=a&name=b')).toBe('{"tag":["a"],"name":"b"}');
});

test('middleware comes before the schemas, and a class may have them', async () => {
  class Note extends NetSceneCustom {
    static route = 'PUT /note';
    static routeOptions = {
      body: z.string(),
      reply: z.string(),
      middleware: [
        (req, _res, next) => (req.query.key ? next() : Promise.reject(new HttpError(401))),
      ],
    };
    doScene(req) {
      return req.input.body;
    }
  }
  const app = await appOf((app) => app.register(Note));
  expect((await app.ask('/note', { method: 'PUT', json: 1 })).status).toBe(401);
  expect(await app.ask('/note?key=1', { method: 'PUT', json: 'a' })).toMatchObject({
    text: '"a"',
    headers: { 'content-type': 'application/json; charset=utf-8' },
  });
});

test('a redirect, an error status and a decline are no reply', async () => {
  const options = { reply: z.number(), status: 201 };
  const app = await appOf((app) => {
    app.get('/moved', options, (_req, res) => res.redirect('/'));
    app.get('/gone', options, (_req, res) => res.status(410));
    app.get('/other', options, (_req, res) => res.decline()).get('/*', () => 'next');
  });
  const answers = await Promise.all(['/moved', '/gone', '/other'].map((path) => app.ask(path)));
  expect(answers.map(({ status }) => status)).toEqual([302, 410, 200]);
});

test.each([
  ['has no option schema', { schema: {} }],
  ['needs a Standard Schema', { query: { type: 'object' } }],
  ['a GET has none', { body: z.string() }],
  ['a status from 200 to 399', { status: 404 }],
])('start-up stops with: %s', async (message, options) => {
  await expect(appOf((app) => app.get('/', options, echo))).rejects.toThrow(message);
});

async function documentOf(setup) {
  const app = await appOf((app) => {
    setup(app);
    app.get('/openapi.json', () => app.openApi({ title: 'Shop', version: '1' }));
  });
  const text = await app.text('/openapi.json');
  const validator = new Validator();
  expect(await validator.validate(JSON.parse(text))).toEqual({ valid: true });
  // This throws at a reference that leads nowhere.
  validator.resolveRefs();
  return JSON.parse(text);
}

test('the document has the paths of groups, wildcards, integers and braces', async () => {
  const query = z.object({ a: z.string(), b: z.string().optional() }).meta({ id: 'Search' });
  const { paths } = await documentOf((app) => {
    const team = app.group('/teams/{team:int}');
    team.get('/', { query, summary: 'A team', tags: ['teams'] }, echo);
    app.delete('/teams/{name}', { params: z.object({ name: z.string().min(2) }) }, echo);
    team.get('/{rest}.{type}/*', {}, echo);
    app.all('/{{é}}', { operationId: 'any', body: z.string().optional() }, echo);
    app.put('/{{é}}', { operationId: 'own' }, echo);
    app.get('/plain', echo);
  });
  expect(paths).toEqual({
    '/teams/{team}': {
      get: expect.objectContaining({
        summary: 'A team',
        parameters: [
          { name: 'team', in: 'path', required: true, schema: { type: 'integer' } },
          { name: 'a', in: 'query', required: true, schema: { type: 'string' } },
          { name: 'b', in: 'query', required: false, schema: { type: 'string' } },
        ],
      }),
      delete: expect.objectContaining({
        parameters: [
          { name: 'team', in: 'path', required: true, schema: { type: 'string', minLength: 2 } },
        ],
      }),
    },
    '/teams/{team}/{rest}.{type}/{rest_}': expect.anything(),
    '/%7B%C3%A9%7D': expect.anything(),
  });
  const operations = Object.values(paths['/%7B%C3%A9%7D']);
  expect(
    operations.map(({ operationId, requestBody }) => [operationId, requestBody?.required]),
  ).toEqual([
    ['own', undefined],
    ['getAny', undefined],
    ['postAny', false],
    ['patchAny', false],
    ['deleteAny', false],
  ]);
});

test('recursive and named schemas keep their meaning in the document', async () => {
  const treeOf = (leaf) => {
    const Tree = z.object({
      default: leaf,
      get children() {
        return z.array(Tree);
      },
    });
    return Tree;
  };
  const User = z.object({ role: z.string().default('guest') }).meta({ id: 'a/User' });
  const { paths, components } = await documentOf((app) => {
    app.post('/texts', { body: treeOf(z.string()) }, echo);
    app.post('/both', { body: z.tuple([treeOf(z.number()), treeOf(User)]) }, echo);
    app.post('/users', { body: User, reply: z.object({ user: User, at: z.date() }) }, echo);
  });
  const fits = ({ content }, value) =>
    new Ajv({ strict: false }).validate(
      { ...content['application/json'].schema, components },
      value,
    );
  const bodyOf = (path) => paths[path].post.requestBody;
  const tree = (top, inner) => ({ default: top, children: [{ default: inner, children: [] }] });
  expect(fits(bodyOf('/texts'), tree('a', 'b'))).toBe(true);
  expect(fits(bodyOf('/texts'), tree('a', 1))).toBe(false);
  expect(fits(bodyOf('/both'), [tree(1, 2), tree({}, {})])).toBe(true);
  expect(fits(bodyOf('/both'), [tree(1, 2), tree({}, 2)])).toBe(false);
  // A default is optional on the way in, and certain on the way out.
  expect(fits(bodyOf('/users'), {})).toBe(true);
  expect(fits(paths['/users'].post.responses[200], { user: {}, at: '' })).toBe(false);
  expect(Object.keys(components.schemas).filter((name) => name.includes('User'))).toEqual([
    'a_User',
    'a_User2',
  ]);
});

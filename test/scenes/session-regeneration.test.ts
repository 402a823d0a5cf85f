import { once } from 'node:events';
import { HttpError, Store } from 'netscene';
import { fake } from 'netscene/testing';
import { expect, test } from 'vitest';
import { appOf } from '../support/apps.js';

const cookieOf = ({ headers }) => ({ cookie: headers['set-cookie'].split(';')[0] });
const away = () => Promise.reject(new HttpError(503));

/** A visitor with a cart. `before.set` and the like run once, ahead of the store's next such call. */
async function visit(afterLogin = () => {}) {
  const real = (await appOf(() => {})).service(Store);
  const before = {};
  const methods = ['get', 'set', 'delete'].map((name) => [
    name,
    async (...args) => {
      const step = before[name];
      before[name] = undefined;
      await step?.();
      return real[name](...args);
    },
  ]);
  const app = await appOf(
    (app) => {
      app.get('/', (req) => req.session());
      app.get('/shop', async (req) => Object.assign(await req.session(), { cart: 1 }));
      app.get('/logout', async (req) => (await req.session()).destroy());
      app.get('/login', async (req) => {
        const session = await req.session();
        if (req.query.unchecked) before.get = away;
        await session.regenerate().catch(() => {});
        session.user = 'me';
        return afterLogin(session, req);
      });
    },
    { services: [fake(Store, Object.fromEntries(methods))] },
  );
  const old = cookieOf(await app.ask('/shop'));
  return {
    before,
    ask: (path, init) => app.ask(path, { headers: old, ...init }),
    read: async (headers = old) => JSON.parse(await app.text('/', { headers })),
  };
}

async function expectRefused({ ask, read }, status, left) {
  const reply = await ask('/login');
  expect([reply.status, reply.headers['set-cookie'], await read()]).toEqual([
    status,
    undefined,
    left,
  ]);
}

test.for(['set', 'delete'])('the old session stays if the store fails to %s', async (method) => {
  const visitor = await visit();
  visitor.before[method] = away;
  await expectRefused(visitor, 503, { cart: 1 });
});

test('the old session stays if the new one is too large', async () => {
  const visitor = await visit(
    (session) => void Object.assign(session, { notes: 'x'.repeat(2 ** 20) }),
  );
  await expectRefused(visitor, 500, { cart: 1 });
});

test("a store that stays away does not turn the scene's 503 into a 500", async () => {
  const visitor = await visit(away);
  visitor.before.set = away;
  await expectRefused(visitor, 503, { cart: 1 });
});

test.for(['the scene', 'the save'])(
  'the old session stays if the client leaves during %s',
  async (moment) => {
    const client = new AbortController();
    const visitor = await visit((_session, { signal }) => {
      const leave = () => Promise.all([once(signal, 'abort'), client.abort()]);
      if (moment === 'the scene') return leave();
      visitor.before.set = leave;
    });
    await expect(visitor.ask('/login', { signal: client.signal })).rejects.toThrow('aborted');
    await new Promise(setImmediate);
    expect(await visitor.read()).toEqual({ cart: 1 });
  },
);

test('a logout between regenerate and the response is not undone', async () => {
  const visitor = await visit();
  visitor.before.set = () => visitor.ask('/logout');
  await expectRefused(visitor, 200, {});
});

test.for([
  ['throws afterwards', '/login', () => Promise.reject(new HttpError(409))],
  ['ignores that regenerate failed', '/login?unchecked=1', undefined],
])('the session moves whole when a scene %s', async ([, path, afterLogin]) => {
  const { ask, read } = await visit(afterLogin);
  const moved = cookieOf(await ask(path));
  expect([await read(), await read(moved)]).toEqual([{}, { cart: 1, user: 'me' }]);
});

test('destroy after regenerate ends the old session', async () => {
  const { ask, read } = await visit((session) => session.destroy());
  expect((await ask('/login')).headers['set-cookie']).toContain('Max-Age=0');
  expect(await read()).toEqual({});
});

test('regenerate is refused once no cookie can be sent', async () => {
  const held = [];
  const { ask, read } = await visit((session) => void held.push(session));
  const moved = cookieOf(await ask('/login'));
  await expect(held[0].regenerate()).rejects.toThrow('already');
  expect(await read(moved)).toEqual({ cart: 1, user: 'me' });
});

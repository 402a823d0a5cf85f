import { setTimeout as sleep } from 'node:timers/promises';
import { threadId } from 'node:worker_threads';
import { defineApp, HttpError, NetSceneCustom, type SceneRequest } from 'netscene';

const USERS = new Map([
  [1, 'first'],
  [2, 'second'],
]);

class GetUser extends NetSceneCustom {
  static override readonly route = 'GET /users/{id:int}';

  doScene(req: SceneRequest<typeof GetUser.route>): object {
    const name = USERS.get(req.params.id);
    if (!name) throw new HttpError(404, `There is no user ${req.params.id}.`);
    return { id: req.params.id, name };
  }
}

export default defineApp<{ name?: string }>((app, config) => {
  app.register(GetUser);
  app.get('/ping', () => 'pong\n');
  app.get('/hello/{name}', (req) => ({ hello: req.params.name }));
  app.get('/whoami', (req) => ({ node: config.name, pid: process.pid, threadId, you: req.ip }));
  app.get('/countdown', async function* () {
    for (const word of ['three', 'two', 'one']) {
      yield `${word}\n`;
      await sleep(500);
    }
  });
});

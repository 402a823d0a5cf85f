import { randomUUID } from 'node:crypto';
import type { Logger } from '@netscene/core/log/logger';
import type { Clock } from '@netscene/core/time/clock';
import type { AppDefinition } from '@netscene/scenes/app/define-app';
import {
  startTestApp,
  type TestApp,
  type TestAppOptions,
  type TestBackends,
} from '@netscene/scenes/testing/test-app';
import type { Question } from '@netscene/worker-node/between/messages';
import { nodeSchema } from '@netscene/worker-node/config';
import { FileSender } from '@netscene/worker-node/network/files/file-sender';
import { Hub } from '@netscene/worker-node/primary/hub';
import { HubClient } from '@netscene/worker-node/thread/hub-client';

/** Starts an app on the real dispatcher, with no port and no threads. */
export function testApp<Config>(
  definition: AppDefinition<Config>,
  options: TestAppOptions<NoInfer<Config>> = {},
): Promise<TestApp> {
  return startTestApp(definition, options, nodeBackends);
}

/** A node's own parts, joined by plain calls, so that a test sees what a node would do. */
function nodeBackends(clock: Clock, log: Logger): TestBackends {
  const config = { ...nodeSchema('.').parse({}), cookie_secret: [randomUUID()] };
  const client: HubClient = new HubClient((question) => hub.answer(question as Question));
  const hub = new Hub(
    {
      any: (call) => client.handle(call),
      all: async (news) => void (news.kind === 'pushes' || (await client.handle(news))),
    },
    config,
    clock,
    log,
  );
  return {
    config,
    store: client.store,
    tasks: client.tasks,
    sendFile: (head, to) => new FileSender(head, to, log),
    runningTasks: () => hub.runningTasks,
    start(executor) {
      client.executor = executor;
      return hub.apply(config);
    },
    beginStop: () => hub.beginStop(),
    close: () => hub.close(),
  };
}

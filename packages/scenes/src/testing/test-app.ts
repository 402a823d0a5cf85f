import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Logger, Loggers } from '@netscene/core/log/logger';
import { merge } from '@netscene/core/metrics/snapshot';
import type { AppDefinition } from '../app/define-app.js';
import { Dispatcher } from '../app/dispatcher.js';
import type { SiteApp } from '../app/site-app.js';
import type { Host, TaskExecutor } from '../host.js';
import type { Services } from '../scene/service.js';
import { Clock } from '../services/clock.js';
import { createFakeClock, type FakeClock } from './fake-clock.js';
import { type Fake, fake, overridesOf } from './fakes.js';
import { FetchCaller, type SendFile, toExchangeRequest } from './fetch-caller.js';

/** How long tasks get to finish. One that sleeps on the fake clock cannot, and is not waited for. */
const SETTLE_LIMIT_MS = 4000;
const MAX_LOG_ENTRIES = 10_000;

/** A store, a task queue and file sending that need no other process. */
export interface TestBackends extends Pick<Host, 'config' | 'store' | 'tasks'> {
  sendFile: SendFile;
  runningTasks(): number;
  start(executor: TaskExecutor): Promise<void>;
  /** Ends the periodic tasks. */
  beginStop(): void;
  close(): void;
}

export interface TestAppOptions<Config> {
  config?: Config;
  /** From `fake` and `fakePart`. They beat whatever the app provides. */
  services?: readonly Fake[];
  /** The time at which the clock starts. By default, the present. */
  now?: number | Date;
}

interface TestRequestInit extends RequestInit {
  /** Sent as JSON. With this or `body`, the method is POST unless it is given. */
  json?: unknown;
  ip?: string;
}

export interface TestApp extends Services {
  request(path: string, init?: TestRequestInit): Promise<Response>;
  readonly clock: FakeClock;
  /** What has been logged, as the objects that the lines hold. */
  readonly logs: Record<string, unknown>[];
  /** Resolves when the tasks that are due have run. */
  settle(): Promise<void>;
  /** The app's own metrics, as Prometheus would read them. */
  metrics(): Promise<string>;
  /** Runs the due tasks and the stop hooks, and disposes the services. */
  stop(): Promise<void>;
}

export async function startTestApp<Config>(
  definition: AppDefinition<Config>,
  options: TestAppOptions<Config>,
  createBackends: (clock: Clock, log: Logger) => TestBackends,
): Promise<TestApp> {
  const { config = {}, services = [], now = Date.now() } = options;
  const logs: Record<string, unknown>[] = [];
  const loggers = new Loggers(
    { level: 'trace', access: false, sinks: [], loggers: {} },
    {
      write: (line) => logs.push(JSON.parse(line)) > MAX_LOG_ENTRIES && logs.shift(),
    },
  );
  const log = loggers.get('node');
  const clock = createFakeClock(Number(now), settle);
  const backends = createBackends(clock, log);
  const inTask = new AsyncLocalStorage<boolean>();
  let sleepers = 0;
  const appClock: Clock = {
    now: clock.now,
    sleep(ms, signal) {
      const count = Number(inTask.getStore() ?? false);
      sleepers += count;
      return clock.sleep(ms, signal).finally(() => {
        sleepers -= count;
      });
    },
  };

  async function settle(): Promise<void> {
    const deadline = performance.now() + SETTLE_LIMIT_MS;
    do await nextTurn();
    while (backends.runningTasks() > sleepers && performance.now() < deadline);
  }

  const { store, tasks } = backends;
  const started = await Dispatcher.start(
    [{ module: 'the app', base: '', definition, config }],
    {
      config: backends.config,
      loggers,
      clock,
      store,
      tasks,
      tracker: { noteScene() {}, countAbandoned() {} },
      // There are no sockets here. A test that cares fakes `Sockets`.
      push() {},
    },
    overridesOf([fake(Clock, appClock), ...services]),
  );
  await backends.start({
    periodicTasks: () => started.periodicTasks(),
    runTask: (run) => inTask.run(true, () => started.runTask(run)),
    signalTask: (id) => started.signalTask(id),
  });

  return {
    clock,
    logs,
    settle,
    service: (service) => (started.apps[0] as SiteApp).service(service),
    metrics: async () => merge([await started.metrics()]).metrics(),
    async request(path, { ip = '127.0.0.1', ...init } = {}) {
      const request = await toExchangeRequest(toFetchRequest(path, init), ip);
      const caller = new FetchCaller(request.method, backends.sendFile);
      const exchange = started.prepare(request, caller, 1);
      caller.callee = exchange;
      init.signal?.throwIfAborted();
      init.signal?.addEventListener('abort', () => caller.hangUp(init.signal?.reason));
      exchange.start();
      return caller.response;
    },
    async stop() {
      backends.beginStop();
      await settle();
      backends.close();
      await started.stop();
    },
  };
}

function toFetchRequest(
  path: string,
  { json, signal: _signal, ...init }: TestRequestInit,
): Request {
  const body =
    json === undefined ? init.body : new Blob([JSON.stringify(json)], { type: 'application/json' });
  const url = path.startsWith('/') ? `http://localhost${path}` : path;
  return new Request(url, {
    method: body !== undefined && body !== null ? 'POST' : 'GET',
    duplex: 'half',
    ...init,
    body,
  });
}

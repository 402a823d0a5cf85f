import type { StopMode } from './admin/server-routes.js';

interface Controllable {
  readonly stopped: Promise<void>;
  stop(mode: StopMode): Promise<void>;
  reload(): Promise<unknown>;
  reopenLogs(): void;
}

/** SIGHUP reloads, and SIGUSR2 reopens log files. SIGTERM and SIGINT drain, and a second one stops at once. */
export function obeySignals(server: Controllable): void {
  let mode: StopMode = 'soft';
  const stop = (): void => {
    void server.stop(mode);
    mode = 'hard';
  };
  // The reload logs its own failure.
  const reload = (): void => void server.reload().catch(() => {});
  const reopenLogs = (): void => server.reopenLogs();
  process.on('SIGTERM', stop).on('SIGINT', stop).on('SIGHUP', reload).on('SIGUSR2', reopenLogs);
  void server.stopped.then(() => {
    process
      .off('SIGTERM', stop)
      .off('SIGINT', stop)
      .off('SIGHUP', reload)
      .off('SIGUSR2', reopenLogs);
  });
}

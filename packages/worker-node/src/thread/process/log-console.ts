import { Writable } from 'node:stream';
import { isJsonObject } from '@netscene/core/log/json-lines';
import type { Logger } from '@netscene/core/log/logger';

/** Makes each call of `console` one entry of `log`, however many lines it prints. */
export function logConsole(log: Logger): void {
  let forcedLevel: 'warn' | 'debug' | undefined;
  const streamFor = (level: 'info' | 'error'): Writable =>
    new Writable({
      decodeStrings: false,
      write(chunk, _encoding, done) {
        const text = String(chunk).replace(/\n$/, '');
        // An app that writes JSON lines of its own has them passed on.
        if (!text.includes('\n') && isJsonObject(text)) process.stdout.write(`${text}\n`);
        else log[forcedLevel ?? level](text);
        done();
      },
    });
  // The streams and not the methods, which a preload such as Sentry's may have wrapped.
  Object.assign(console, { _stdout: streamFor('info'), _stderr: streamFor('error') });
  for (const level of ['warn', 'debug'] as const) {
    const print = console[level];
    console[level] = (...values) => {
      forcedLevel = level;
      try {
        print(...values);
      } finally {
        forcedLevel = undefined;
      }
    };
  }
}

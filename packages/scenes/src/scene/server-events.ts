import { TIMED_OUT, within } from '@netscene/core/time/within';

export interface ServerEvent {
  /** Anything but a string is sent as JSON. */
  data: unknown;
  event?: string;
  id?: string | number;
  /** How many milliseconds the browser is to wait before it reconnects. */
  retry?: number;
}

const KEEP_ALIVE = ':\n\n';

/** The text of an event stream, with a comment wherever the source is silent for `keepAliveMs`. */
export function eventStream(
  source: AsyncIterable<ServerEvent | string>,
  keepAliveMs: number,
): AsyncIterableIterator<string> {
  const events = source[Symbol.asyncIterator]();
  let pending: Promise<IteratorResult<ServerEvent | string>> | undefined;
  // Not a generator, whose `return` would wait for the next event before it closed the source.
  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    async next() {
      pending ??= events.next();
      const result = await within(keepAliveMs, pending);
      if (result === TIMED_OUT) return { value: KEEP_ALIVE };
      pending = undefined;
      return result.done ? result : { value: format(result.value) };
    },
    async return() {
      await events.return?.();
      return { done: true, value: undefined };
    },
  };
}

function format(item: ServerEvent | string): string {
  const { data, event, id, retry } =
    typeof item === 'string' ? ({ data: item } as ServerEvent) : item;
  let text = '';
  for (const [name, value] of Object.entries({ event, id, retry })) {
    if (value === undefined) continue;
    if (/[\r\n\0]/.test(String(value)))
      throw new TypeError(`an event's ${name} cannot have a line break`);
    text += `${name}: ${value}\n`;
  }
  const payload = typeof data === 'string' ? data : JSON.stringify(data);
  if (payload === undefined) throw new TypeError('an event is a string, or an object with `data`');
  return `${text}data: ${payload.replace(/\r\n|\r|\n/g, '\ndata: ')}\n\n`;
}

import { once } from 'node:events';
import { isIP } from 'node:net';
import { messageOf } from '@netscene/core/errors';
import type { Logger } from '@netscene/core/log/logger';
import { withoutBrackets } from '@netscene/core/net/address';
import { within } from '@netscene/core/time/within';
import type { Condition, KeyValues } from '@netscene/protocols/host/store';
import { Redis, type RedisOptions } from 'ioredis';

/** The 1 is the version of what is kept and sent under it. */
const PREFIX = 'netscene:1:';
const ANSWER_LIMIT_MS = 1000;
const PING_INTERVAL_MS = 1000;
const MAX_SILENT_INTERVALS = 3;

const OPTIONS: RedisOptions = {
  // Fail at once while it is away, and never send a command twice.
  enableOfflineQueue: false,
  maxRetriesPerRequest: 0,
  autoResendUnfulfilledCommands: false,
  connectTimeout: 2 * ANSWER_LIMIT_MS,
  commandTimeout: ANSWER_LIMIT_MS,

  retryStrategy: (tries) => Math.min(100 * tries, 1000),
  // After a failover, the old address may be a replica.
  reconnectOnError: ({ message }) => message.startsWith('READONLY'),
};

const INCREMENT = `
  local text = redis.call('GET', KEYS[1])
  if text and not string.match(text, '^%-?%d+$') then return false end
  if math.abs((tonumber(text) or 0) + ARGV[1]) > ${Number.MAX_SAFE_INTEGER} then return false end
  redis.call('INCRBY', KEYS[1], ARGV[1])
  if not text and ARGV[2] ~= '' then redis.call('PEXPIRE', KEYS[1], ARGV[2]) end
  return redis.call('GET', KEYS[1])`;

/** A node's two connections to Redis or Valkey: one for commands, and one that hears all messages. */
export class RedisConnection implements KeyValues {
  readonly #commands: Redis;
  readonly #subscriber: Redis;
  /** Channels are common to all databases of a server, so they carry the database's number. */
  readonly #channelPrefix: string;
  readonly #pings: NodeJS.Timeout;
  #isSubscribed = false;

  constructor(url: string, log: Logger, onMessage: (channel: string, text: string) => void) {
    const options = { ...OPTIONS, ...tlsOptions(new URL(url)) };
    this.#commands = new Redis(url, options);
    this.#subscriber = new Redis(url, { ...options, autoResubscribe: false });
    const prefix = `${PREFIX}${this.#commands.options.db}:`;
    this.#channelPrefix = prefix;
    reportChanges(this.#commands, log);
    // ioredis would go on in database 0, which may be another deployment's.
    this.#commands.on('error', ({ command }: Error & { command?: { name: string } }) => {
      if (command?.name === 'select') this.#commands.disconnect(true);
    });
    this.#subscriber
      .on('error', () => {})
      .on('close', () => this.#setSubscribed(false))
      .on('ready', () => this.#subscribe(log))
      .on('pmessage', (_pattern, channel, text) => onMessage(channel.slice(prefix.length), text));
    for (const client of [this.#commands, this.#subscriber])
      client.on('connect', () => dropWhenSilent(client));
    // A partition is silent, and only an unanswered command shows it.
    this.#pings = setInterval(() => {
      for (const client of [this.#commands, this.#subscriber]) client.ping().catch(() => {});
    }, PING_INTERVAL_MS);
  }

  get isUp(): boolean {
    return this.#commands.status === 'ready' && this.#isSubscribed;
  }

  /** Resolves when the first try at connecting is over, whichever way it went. */
  async settled(): Promise<void> {
    const ready = [once(this.#commands, 'ready'), once(this.#subscriber, 'subscribed')];
    await within(2 * ANSWER_LIMIT_MS, Promise.allSettled(ready));
  }

  get(key: string): Promise<string | null> {
    return this.#commands.get(PREFIX + key);
  }

  async set(
    key: string,
    text: string,
    ttlMs: number | null,
    onlyIf: Condition | null,
  ): Promise<boolean> {
    const expiry = ttlMs === null ? [] : ['PX', ttlMs];
    const condition = onlyIf === null ? [] : [onlyIf === 'absent' ? 'NX' : 'XX'];
    return (await this.#commands.call('SET', PREFIX + key, text, ...expiry, ...condition)) !== null;
  }

  async delete(key: string): Promise<boolean> {
    return (await this.#commands.del(PREFIX + key)) > 0;
  }

  async increment(key: string, by: number, ttlMs: number | null): Promise<number | null> {
    const sum = await this.#commands.eval(INCREMENT, 1, PREFIX + key, by, ttlMs ?? '');
    return sum === null ? null : Number(sum);
  }

  async publish(channel: string, text: string): Promise<void> {
    await this.#commands.publish(this.#channelPrefix + channel, text);
  }

  close(): void {
    clearInterval(this.#pings);
    for (const client of [this.#commands, this.#subscriber]) client.disconnect();
  }

  #subscribe(log: Logger): void {
    this.#subscriber.psubscribe(`${this.#channelPrefix}*`).then(
      () => this.#setSubscribed(true),
      (error) => {
        log.warn(`cannot subscribe to the store's channels: ${messageOf(error)}`);
        setTimeout(
          () => this.#subscriber.status === 'ready' && this.#subscriber.disconnect(true),
          PING_INTERVAL_MS,
        ).unref();
      },
    );
  }

  #setSubscribed(isSubscribed: boolean): void {
    this.#isSubscribed = isSubscribed;
    if (isSubscribed) this.#subscriber.emit('subscribed');
  }
}

/** ioredis sends no server name by itself, and hosted services choose by that. */
function tlsOptions({ protocol, hostname }: URL): RedisOptions {
  return protocol === 'rediss:' && !isIP(withoutBrackets(hostname))
    ? { tls: { servername: hostname } }
    : {};
}

/** In place of ioredis's `socketTimeout`, whose timer outlives its connection and ends the next one. */
function dropWhenSilent({ stream }: Redis): void {
  // It counts intervals, so that a stall of our own process is only one.
  let silentIntervals = 0;
  const timer = setInterval(() => {
    if (++silentIntervals >= MAX_SILENT_INTERVALS)
      stream.destroy(new Error('it has stopped answering'));
  }, PING_INTERVAL_MS);
  stream
    .on('close', () => clearInterval(timer))
    .on('data', () => {
      silentIntervals = 0;
    });
}

/** One line when it goes away, and one when it is back. Neither has the URL, with its password. */
function reportChanges(client: Redis, log: Logger): void {
  const store = `${client.options.host}:${client.options.port}`;
  let isReported = false;
  client.on('error', (error) => {
    if (!isReported)
      log.error(
        { store },
        `the store is unavailable: ${error.message || (error as NodeJS.ErrnoException).code}`,
      );
    isReported = true;
  });
  client.on('ready', () => {
    isReported = false;
    log.info({ store }, 'connected to the store');
  });
}

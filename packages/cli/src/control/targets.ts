import { machineSecret } from '@netscene/core/config/cluster-secret';
import { commandFailed, messageOf, systemCodeOf } from '@netscene/core/errors';
import { realPath } from '@netscene/core/install';
import { isLoopback, withoutBrackets } from '@netscene/core/net/address';
import { readRecords } from '@netscene/core/primary/server-record';

/** A reload answers only when the new code has loaded. */
const ANSWER_LIMIT_MS = 150_000;
const READ_LIMIT_MS = 5000;

/** A running server, reached through its admin port. */
export class Target {
  readonly role: 'proxy' | 'node';
  readonly port: number;
  readonly adminUrl: string;
  readonly #secret: string;

  constructor({
    role,
    port,
    adminUrl,
    secret,
  }: Pick<Target, 'role' | 'port' | 'adminUrl'> & { secret: string }) {
    this.role = role;
    this.port = port;
    this.adminUrl = adminUrl;
    this.#secret = secret;
  }

  get name(): string {
    return `the ${this.role} on port ${this.port}`;
  }

  /** One that is merely stalled is not. */
  isGone(): Promise<boolean> {
    return fetch(`${this.adminUrl}/healthz`, {
      method: 'HEAD',
      signal: AbortSignal.timeout(READ_LIMIT_MS),
    }).then(
      () => false,
      (error: Error) => error.name !== 'TimeoutError',
    );
  }

  async call<Answer>(method: 'GET' | 'POST', path: string): Promise<Answer> {
    const response = await fetch(this.adminUrl + path, {
      method,
      headers: { Authorization: `Bearer ${Buffer.from(this.#secret).toString('latin1')}` },
      signal: AbortSignal.timeout(method === 'GET' ? READ_LIMIT_MS : ANSWER_LIMIT_MS),
    }).catch((error: Error) => {
      throw commandFailed(
        `${this.adminUrl} does not answer: ${systemCodeOf(error.cause) ?? messageOf(error)}`,
      );
    });
    const body = (await response.json().catch(() => undefined)) as { error?: string } | undefined;
    if (response.ok && body) return body as Answer;
    if (response.status === 401)
      throw commandFailed(
        `${this.adminUrl} has another secret. Put it in NETSCENE_CLUSTER_SECRET.`,
      );
    throw commandFailed(body?.error ?? `${this.adminUrl} is no admin port of netscene's.`);
  }
}

/**
 * The server at `admin`; or else this user's servers that were started from this folder, or if
 * there are none, all of them. Nodes come first, which is the order in which to stop.
 */
export async function findTargets(admin: string | undefined, wanted?: string): Promise<Target[]> {
  const isWanted = ({ role, port }: Pick<Target, 'role' | 'port'>): boolean =>
    wanted === undefined || wanted === role || wanted === String(port);
  if (admin !== undefined) {
    const target = await remoteTarget(admin);
    if (!isWanted(target))
      throw commandFailed(`${admin} belongs to ${target.name}, not to ${wanted}.`);
    return [target];
  }
  const running = readRecords().filter(isWanted);
  const here = running.filter(isHere);
  if (running.length === 0) {
    throw commandFailed(
      `no ${wanted === undefined ? '' : `such `}server of yours is running on this machine. For another's, use --admin.`,
    );
  }
  return (here.length > 0 ? here : running)
    .sort((a, b) => a.role.localeCompare(b.role) || a.port - b.port)
    .map((record) => new Target(record));
}

/** A shell stays in the release that a symlink led to, when that has moved on or even been deleted. */
function isHere({ folder, startedIn }: { folder: string; startedIn?: string }): boolean {
  const here = realPath('.');
  const isInPwd = folder === process.env.PWD && realPath(folder) !== folder;
  return isInPwd || (here !== undefined && [realPath(folder), startedIn].includes(here));
}

async function remoteTarget(admin: string): Promise<Target> {
  const adminUrl = (
    admin.includes('://') ? admin : `http://${/^\d+$/.test(admin) ? '127.0.0.1:' : ''}${admin}`
  ).replace(/\/$/, '');
  if (!URL.canParse(adminUrl))
    throw commandFailed(`${admin} is no address. Write host:port, or a URL.`);
  const given = process.env.NETSCENE_CLUSTER_SECRET;
  // This machine's own secret never leaves it.
  if (!given && !isLoopback(withoutBrackets(new URL(adminUrl).hostname)))
    throw commandFailed(`put the secret of ${admin} in NETSCENE_CLUSTER_SECRET.`);
  const secret = given || machineSecret();
  const { role, port } = await new Target({ role: 'node', port: 0, adminUrl, secret }).call<Target>(
    'GET',
    '/api/status',
  );
  return new Target({ role, port, adminUrl, secret });
}

import { createHash, randomBytes } from 'node:crypto';
import { isHttps } from '@netscene/protocols/http1/forwarded';
import type { SessionSettings } from '../host.js';
import type { SceneRequest } from '../scene/scene-request.js';
import type { SceneResponse } from '../scene/scene-response.js';
import type { Session } from '../scene/session.js';
import { Store } from './store.js';

interface SessionScope {
  /** The site's place, so that a session made by one app means nothing to another. */
  site: string;
  path: string;
}

interface Stored {
  version: number;
  data: object;
}

const VERSION = 1;
const ID = /^[\w-]{43}$/;

/** One request's view of its session. It uses only what an app could. */
export class SessionKeeper {
  readonly #req: SceneRequest;
  readonly #res: SceneResponse;
  readonly #settings: SessionSettings;
  readonly #scope: SessionScope;
  readonly #store: Store;
  readonly #session: Session = Object.create({
    regenerate: () => this.#dropStored(),
    destroy: () => this.#destroy(),
  });
  /** Set only while the store has it: a client never gets to choose an id. */
  #id: string | undefined;
  #savedJson = '{}';
  #mustClearCookie = false;

  constructor(
    req: SceneRequest,
    res: SceneResponse,
    settings: SessionSettings,
    scope: SessionScope,
  ) {
    this.#req = req;
    this.#res = res;
    this.#settings = settings;
    this.#scope = scope;
    this.#store = req.service(Store);
  }

  async load(): Promise<Session> {
    const id = this.#req.cookies[this.#settings.cookie] ?? '';
    const stored = ID.test(id) ? await this.#store.get<Stored>(this.#keyOf(id)) : undefined;
    if (stored?.version === VERSION) {
      this.#id = id;
      this.#savedJson = JSON.stringify(Object.assign(this.#session, stored.data));
    }
    this.#res.beforeSend(() => this.#save());
    return this.#session;
  }

  async #dropStored(): Promise<void> {
    // One that has ended meanwhile must not live on under a new id.
    if (this.#id !== undefined && !(await this.#store.delete(this.#keyOf(this.#id)))) this.#clear();
    this.#mustClearCookie ||= this.#id !== undefined;
    this.#id = undefined;
    this.#savedJson = '{}';
  }

  async #destroy(): Promise<void> {
    await this.#dropStored();
    this.#clear();
  }

  #clear(): void {
    for (const key of Object.keys(this.#session)) delete this.#session[key];
  }

  async #save(): Promise<void> {
    if (JSON.stringify(this.#session) === this.#savedJson) {
      if (this.#mustClearCookie) this.#setCookie('', 0);
      return;
    }
    const id = this.#id ?? randomBytes(32).toString('base64url');
    const ttlMs = this.#settings.max_age;
    // 'present' keeps a slow request from bringing back a session that has ended meanwhile.
    const onlyIf = this.#id === undefined ? 'absent' : 'present';
    const stored: Stored = { version: VERSION, data: this.#session };
    if (await this.#store.set(this.#keyOf(id), stored, { ttlMs, onlyIf }))
      this.#setCookie(id, Math.ceil(ttlMs / 1000));
  }

  #setCookie(id: string, maxAge: number): void {
    const { cookie, same_site: sameSite } = this.#settings;
    // Browsers refuse SameSite=None without Secure.
    const secure = sameSite === 'none' || isHttps(this.#req.headers['x-forwarded-proto']);
    this.#res.cookie(cookie, id, {
      path: this.#scope.path,
      maxAge,
      httpOnly: true,
      sameSite,
      secure,
    });
  }

  /** Hashed, so that a copy of the store holds no cookie. */
  #keyOf(id: string): string {
    return `session:${this.#scope.site}:${createHash('sha256').update(id).digest('base64url')}`;
  }
}

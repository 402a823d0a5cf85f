import { createHash, randomBytes } from 'node:crypto';
import { isHttps } from '@netscene/protocols/http1/forwarded';
import { strippedPrefix } from '@netscene/protocols/http1/forwarded-prefix';
import type { SessionSettings } from '../host.js';
import { HttpError } from '../scene/http-error.js';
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
const EMPTY = '{}';
const ID = /^[\w-]{43}$/;

/** One request's view of its session. It uses only what an app could. */
export class SessionKeeper {
  readonly #req: SceneRequest;
  readonly #res: SceneResponse;
  readonly #settings: SessionSettings;
  readonly #scope: SessionScope;
  readonly #store: Store;
  readonly #session: Session = Object.create({
    regenerate: () => this.#regenerate(),
    destroy: () => this.#destroy(),
  });
  /** Set only while the store has it: a client never gets to choose an id. */
  #id: string | undefined;
  #savedJson = EMPTY;
  #mustMove = false;
  #hasSaveBegun = false;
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
    this.#res.beforeSend(() => this.#beforeSend());
    return this.#session;
  }

  /** Only notes the wish. The old session must stay until the new one is saved, cookie and all. */
  async #regenerate(): Promise<void> {
    if (this.#id === undefined) return;
    if (this.#hasSaveBegun)
      throw new Error('the response has already begun, so no new id can be sent');
    // First, so that a scene that ignores a failure here still adds nothing to the old id.
    this.#mustMove = true;
    // One that has ended meanwhile must not live on under a new id.
    if ((await this.#store.get(this.#keyOf(this.#id))) === undefined) this.#forget();
  }

  async #destroy(): Promise<void> {
    if (this.#id !== undefined) await this.#store.delete(this.#keyOf(this.#id));
    this.#forget();
  }

  #forget(): void {
    this.#mustClearCookie ||= this.#id !== undefined;
    this.#id = undefined;
    this.#savedJson = EMPTY;
    for (const key of Object.keys(this.#session)) delete this.#session[key];
  }

  async #beforeSend(): Promise<void> {
    this.#hasSaveBegun = true;
    try {
      await this.#save();
    } catch (error) {
      // The response already tells of a failure, and a second one would turn it into a bare 500.
      if (!(error instanceof HttpError) || this.#res.statusCode < 500) throw error;
    }
  }

  async #save(): Promise<void> {
    const json = JSON.stringify(this.#session);
    if (this.#mustMove && this.#id !== undefined) {
      if (json !== EMPTY) return this.#moveFrom(this.#id);
      await this.#destroy();
    }
    if (json === this.#savedJson) {
      if (this.#mustClearCookie) this.#setCookie('', 0);
      return;
    }
    const id = this.#id ?? newId();
    // 'present' keeps a slow request from bringing back a session that has ended meanwhile.
    if (await this.#write(id, this.#id === undefined ? 'absent' : 'present')) this.#issue(id);
  }

  async #moveFrom(oldId: string): Promise<void> {
    const id = newId();
    await this.#write(id, 'absent');
    // A client that has left would never learn the new id. An old one that is gone was logged out.
    if (!this.#req.signal.aborted && (await this.#store.delete(this.#keyOf(oldId))))
      this.#issue(id);
    // Nobody knows this id, so a copy that stays behind merely expires.
    else await this.#store.delete(this.#keyOf(id)).catch(() => {});
  }

  #write(id: string, onlyIf: 'absent' | 'present'): Promise<boolean> {
    const stored: Stored = { version: VERSION, data: this.#session };
    return this.#store.set(this.#keyOf(id), stored, { ttlMs: this.#settings.max_age, onlyIf });
  }

  #issue(id: string): void {
    this.#id = id;
    this.#setCookie(id, Math.ceil(this.#settings.max_age / 1000));
  }

  #setCookie(id: string, maxAge: number): void {
    const { cookie, same_site: sameSite } = this.#settings;
    // Browsers refuse SameSite=None without Secure.
    const secure = sameSite === 'none' || isHttps(this.#req.headers['x-forwarded-proto']);
    const { path } = this.#scope;
    this.#res.cookie(cookie, id, {
      // `/` covers any prefix, and lets several routes to one app share a session.
      path: path === '/' ? path : strippedPrefix(this.#req.headers) + path,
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

function newId(): string {
  return randomBytes(32).toString('base64url');
}

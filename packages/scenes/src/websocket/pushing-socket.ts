import type { SceneRequest } from '../scene/scene-request.js';
import type { Service, Services } from '../scene/service.js';
import type { SceneSocket } from './net-scene-websocket.js';
import type { Pusher } from './pusher.js';

/** A connection as its scene sees it. It holds on to nothing of the handshake but these fields. */
export class PushingSocket implements SceneSocket {
  readonly id: string;
  readonly ip: string;
  readonly params: SceneSocket['params'];
  readonly query: SceneSocket['query'];
  /** Once its scene has closed it, it gets no more messages. */
  wasClosed = false;
  readonly #pusher: Pusher;
  readonly #services: Services;

  constructor(id: string, { ip, params, query }: SceneRequest, pusher: Pusher, services: Services) {
    this.id = id;
    this.ip = ip;
    this.params = params;
    this.query = query;
    this.#pusher = pusher;
    this.#services = services;
  }

  send(message: unknown): void {
    this.#pusher.send(this.id, message);
  }

  subscribe(topic: string): void {
    this.#pusher.setSubscribed(this.id, topic, true);
  }

  unsubscribe(topic: string): void {
    this.#pusher.setSubscribed(this.id, topic, false);
  }

  publish(topic: string, message: unknown): void {
    this.#pusher.publish(topic, message);
  }

  close(code?: number, reason?: string): void {
    this.#pusher.close(this.id, code, reason);
    this.wasClosed = true;
  }

  post(id: string, body: string): void {
    this.#pusher.post(this.id, id, body);
  }

  cancelPost(id: string): void {
    this.#pusher.post(this.id, id, undefined);
  }

  service<T>(service: Service<T>): T {
    return this.#services.service(service);
  }
}

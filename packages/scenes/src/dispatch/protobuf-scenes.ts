import { badApp } from '@netscene/core/errors';
import { type Envelope, encodeReply } from '@netscene/protocols/envelope/envelope';
import { ErrorCode, errorCodeFor } from '@netscene/protocols/envelope/error-code';
import { throughMiddleware } from '../http/middleware-chain.js';
import { HttpError } from '../scene/http-error.js';
import type { MessageType, ProtobufSceneClass } from '../scene/net-scene.js';
import { NetSceneHello } from './built-in.js';
import type { Scene, SceneCatalog } from './scene-catalog.js';
import type { SceneExchange } from './scene-exchange.js';

const LAST_RESERVED_TYPE = 10;
const MAX_TYPE = 2 ** 31 - 1;

/** The protobuf scenes of one site, by type. */
export class ProtobufScenes {
  readonly #catalog: SceneCatalog;
  readonly #byType = new Map<number, Scene<Uint8Array>>();
  readonly #hello: Scene<Uint8Array>;

  constructor(catalog: SceneCatalog) {
    this.#catalog = catalog;
    this.#hello = this.#toScene(NetSceneHello);
  }

  add(sceneClass: ProtobufSceneClass): void {
    const problem = this.#problemWith(sceneClass);
    if (problem) throw badApp(`${sceneClass.name} ${problem}`);
    this.#byType.set(sceneClass.type, this.#toScene(sceneClass));
  }

  /** As in unixtar, a failure is an `errcode` in a 200. Only overload shows in the status. */
  async answer(exchange: SceneExchange, { type, payload }: Envelope): Promise<Buffer> {
    try {
      const scene =
        this.#byType.get(type) ?? (type === NetSceneHello.type ? this.#hello : undefined);
      if (!scene) throw new HttpError(404, `No scene has type ${type}.`);
      return encodeReply(ErrorCode.ok, 'OK', (await exchange.run(scene, payload)) as Uint8Array);
    } catch (error) {
      const { status, message, errcode = errorCodeFor(status) } = exchange.disclose(error);
      exchange.res.restart(errcode === ErrorCode.overload ? 503 : 200);
      return encodeReply(errcode, message);
    }
  }

  #problemWith({ type, request, response }: ProtobufSceneClass): string | undefined {
    if (!Number.isInteger(type) || type < 0 || type > MAX_TYPE) {
      return `needs a static type: a whole number from ${LAST_RESERVED_TYPE + 1} to ${MAX_TYPE}`;
    }
    if (type <= LAST_RESERVED_TYPE && type !== NetSceneHello.type) {
      return `has type ${type}, but 0 to ${LAST_RESERVED_TYPE} are reserved. Choose a higher one`;
    }
    const rival = this.#byType.get(type);
    if (rival) return `and ${rival.name} both have type ${type}`;
    if (typeof request?.decode !== 'function' || typeof response?.encode !== 'function') {
      return 'needs a static request and a static response, both protobufjs types';
    }
    return undefined;
  }

  #toScene(SceneClass: ProtobufSceneClass): Scene<Uint8Array> {
    const { name, type, request, response, middleware = [] } = SceneClass;
    return this.#catalog.add(name, `protobuf ${type}`, async (req, res, payload: Uint8Array) => {
      // Here, so that middleware deals in messages and not in bytes.
      const run = (): unknown => new SceneClass().doScene(decode(request, payload), req, res);
      const reply = (await throughMiddleware(middleware, req, res, run)) ?? {};
      // `fromObject` takes 64-bit integers as strings and enums by name, where `encode` does not.
      return response.encode((response.fromObject?.(reply as never) ?? reply) as never).finish();
    });
  }
}

function decode(type: MessageType, payload: Uint8Array): unknown {
  try {
    return type.decode(payload);
  } catch (cause) {
    throw new HttpError(400, "The payload is not this scene's request message.", { cause });
  }
}

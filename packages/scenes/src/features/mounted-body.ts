import type { SceneRequest } from '../scene/scene-request.js';

const WHOLE_READERS = ['arrayBuffer', 'blob', 'bytes', 'formData', 'json', 'text'];

/** The body of a mounted app's request. It streams, or counts against `max_body_memory` if it is read whole. */
export class MountedBody implements AsyncIterable<Buffer> {
  readonly #req: SceneRequest;
  #isReadWhole = false;

  constructor(req: SceneRequest) {
    this.#req = req;
  }

  watchReaders(request: Request): void {
    for (const name of WHOLE_READERS) {
      const read: (() => unknown) | undefined = Reflect.get(request, name);
      const value = (): unknown => {
        this.#isReadWhole = true;
        return read?.call(request);
      };
      if (read) Object.defineProperty(request, name, { value, writable: true, configurable: true });
    }
  }

  async *[Symbol.asyncIterator](): AsyncIterator<Buffer> {
    if (!this.#isReadWhole) return yield* this.#req.body;
    const bytes = await this.#req.bytes();
    if (bytes.length > 0) yield bytes;
  }
}

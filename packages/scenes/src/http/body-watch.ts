/** Notices code that takes `req.body` for a parsed object, as it is in Express and Fastify. */
export class BodyWatch {
  #wasInspected = false;
  #wasIterated = false;

  /** Libraries look for all sorts of properties on a stream, but they go on to read it. */
  get wasMistaken(): boolean {
    return this.#wasInspected && !this.#wasIterated;
  }

  watch(body: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
    return new Proxy(body, {
      get: (target, key) => {
        const value: unknown = Reflect.get(target, key);
        if (typeof value !== 'function') {
          this.#wasInspected ||= typeof key === 'string' && key !== 'then';
          return value;
        }
        this.#wasIterated ||= key === Symbol.asyncIterator || key === 'next';
        return key === 'constructor' ? value : value.bind(target);
      },
      ownKeys: (target) => {
        this.#wasInspected = true;
        return Reflect.ownKeys(target);
      },
    });
  }
}

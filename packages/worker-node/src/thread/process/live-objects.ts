import { createRequire } from 'node:module';

const HANDOVER = 'netscene.liveObjects';

/** Every object of this thread that inherits from `prototype`. It costs a full collection. */
export function liveObjects<T>(prototype: object): T[] {
  // The inspector names objects by id, so they pass through a global on their way in and out.
  const handover = { prototype, found: [] as T[] };
  Reflect.set(globalThis, HANDOVER, handover);
  try {
    const { Session }: typeof import('node:inspector') = createRequire(import.meta.url)(
      'node:inspector',
    );
    const session = new Session();
    session.connect();
    const post = <Answer>(method: string, params: object): Answer => {
      let answer: unknown;
      // Within one thread, the answer comes before `post` returns.
      session.post(method, params, (_error, result) => {
        answer = result;
      });
      return answer as Answer;
    };
    const global = `globalThis['${HANDOVER}']`;
    const { result } = post<Found<'result'>>('Runtime.evaluate', {
      expression: `${global}.prototype`,
    });
    const { objects } = post<Found<'objects'>>('Runtime.queryObjects', {
      prototypeObjectId: result.objectId,
    });
    post('Runtime.callFunctionOn', {
      objectId: objects.objectId,
      functionDeclaration: `function () { ${global}.found = this; }`,
    });
    session.disconnect();
  } catch {
    // Node can be built without the inspector.
  }
  Reflect.deleteProperty(globalThis, HANDOVER);
  return handover.found;
}

type Found<Key extends string> = Record<Key, { objectId: string }>;

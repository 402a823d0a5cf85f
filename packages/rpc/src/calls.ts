import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  HttpError,
  Logger,
  Monitor,
  type SceneRequest,
  type SceneResponse,
  validate,
} from 'netscene';
import type { RpcFunction } from './function.js';
import {
  batchOf,
  type Call,
  Code,
  codeForStatus,
  failure,
  idOf,
  isCall,
  item,
  parseOrUndefined,
  success,
} from './messages.js';

const MAX_BATCH = 100;

type Catalog = ReadonlyMap<string, RpcFunction>;
/** One message, the lines of a stream, or nothing for a notification. */
type Answer = string | AsyncIterable<string> | undefined;

/** The scene for a POST of one call or a batch. Calls over a WebSocket come here too. */
export async function answerPost(
  functions: Catalog,
  req: SceneRequest,
  res: SceneResponse,
): Promise<unknown> {
  // Any web page may send a body without a type. One with JSON's needs a preflight.
  if (req.headers.origin && !req.headers['content-type'])
    throw new HttpError(415, 'Send application/json.');
  const answer = await req.json().then(
    (message) => {
      ruleOut503(res);
      return Array.isArray(message)
        ? answerBatch(functions, message, req)
        : answerCall(functions, message, req, true);
    },
    (error) => answerBadJson(error, req),
  );
  if (answer === undefined) return res.status(204);
  res.header('Content-Type', isStream(answer) ? 'application/x-ndjson' : 'application/json');
  return answer;
}

/**
 * Middleware or the session's save may yet fail with a 503, which says that a call never ran.
 * This header has the node send 500 instead. With no value, it is never sent itself.
 */
function ruleOut503(res: SceneResponse): void {
  try {
    res.header('Netscene-Has-Run', []);
  } catch {
    // Middleware has answered without waiting for the call.
  }
}

/** `req.json` also refuses prototype keys and bytes outside the charset, and such a message has an id to answer to. */
async function answerBadJson(error: unknown, req: SceneRequest): Promise<Answer> {
  if (!(error instanceof HttpError) || error.status !== 400) throw error;
  // A body that does not decompress has no text either.
  const text = await req.text().catch(() => '');
  return failure(idOf(parseOrUndefined(text)), Code.parse, error.message);
}

async function answerBatch(
  functions: Catalog,
  messages: unknown[],
  req: SceneRequest,
): Promise<Answer> {
  if (messages.length === 0 || messages.length > MAX_BATCH)
    return failure(null, Code.invalidRequest, `A batch has 1 to ${MAX_BATCH} calls.`);
  const answers = await Promise.all(messages.map((one) => answerCall(functions, one, req, false)));
  const replies = answers.filter((answer) => typeof answer === 'string');
  return replies.length > 0 ? batchOf(replies) : undefined;
}

async function answerCall(
  functions: Catalog,
  call: unknown,
  req: SceneRequest,
  mayStream: boolean,
): Promise<Answer> {
  if (!isCall(call))
    return failure(idOf(call), Code.invalidRequest, 'This is no JSON-RPC 2.0 request.');
  const answer = await perform(functions.get(call.method), call, req, mayStream).catch((error) =>
    disclose(error, call, req),
  );
  return call.id === undefined ? undefined : answer;
}

async function perform(
  fn: RpcFunction | undefined,
  call: Call,
  req: SceneRequest,
  mayStream: boolean,
): Promise<Answer> {
  const { id = null, params = {} } = call;
  if (!fn) return failure(id, Code.noSuchMethod, 'There is no such function.');
  let input: unknown;
  try {
    input = await validate(fn.input, params);
  } catch (error) {
    if (!(error instanceof HttpError) || !error.issues) throw error;
    return failure(id, Code.invalidParams, error.message, { issues: error.issues });
  }
  const result = await fn.run(input, req);
  if (!isStream(result)) return success(id, await checkedOutput(fn, result));
  if (call.id === undefined) return discard(result, req.signal);
  if (mayStream) return linesOf(result, fn, call, req);
  // A generator has not begun, but a stream may already hold a file.
  Object(result).destroy?.();
  return failure(id, Code.invalidRequest, 'A function that streams cannot be part of a batch.');
}

async function* linesOf(
  values: AsyncIterable<unknown>,
  fn: RpcFunction,
  call: Call,
  req: SceneRequest,
): AsyncIterable<string> {
  const { id = null } = call;
  try {
    for await (const value of values) yield `${item(id, await checkedOutput(fn, value))}\n`;
    yield `${success(id, null)}\n`;
  } catch (error) {
    yield `${disclose(error, call, req)}\n`;
  }
}

/** A notification runs for its effects. */
async function discard(values: AsyncIterable<unknown>, signal: AbortSignal): Promise<undefined> {
  for await (const _value of values) await nextTurn(undefined, { signal });
}

/** A bad result is the server's fault, so it must not come out as a 400. */
function checkedOutput({ output }: RpcFunction, value: unknown): Promise<unknown> {
  return validate(output, value).catch((error) => {
    throw new Error(`the result does not fit the output schema: ${error.message}`);
  });
}

function disclose(error: unknown, { id = null, method }: Call, req: SceneRequest): string {
  if (error instanceof HttpError) {
    const { status, message, issues } = error;
    // 503 is kept for a call that never ran, and this one has.
    const code = status === 503 ? Code.internal : codeForStatus(status);
    return failure(id, code, message, issues && { issues });
  }
  if (!req.signal.aborted) {
    req.service(Logger).error({ err: error, function: method }, 'a function failed');
    req.service(Monitor).report(error);
  }
  return failure(id, Code.internal, 'Internal Server Error');
}

function isStream(value: unknown): value is AsyncIterable<unknown> {
  return Symbol.asyncIterator in Object(value);
}

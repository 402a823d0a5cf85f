import { HttpError, Logger, type SceneRequest, type SceneResponse, validate } from 'netscene';
import type { RpcFunction } from './function.js';
import {
  type Call,
  Code,
  codeForStatus,
  failure,
  type Id,
  isCall,
  item,
  success,
} from './messages.js';

const MAX_BATCH = 100;

type Catalog = ReadonlyMap<string, RpcFunction>;
/** One message, the lines of a stream, or nothing for a notification. */
type Answer = object | AsyncIterable<string> | undefined;

/** The scene for a POST of one call or a batch. Calls over a WebSocket come here too. */
export async function answerPost(
  functions: Catalog,
  req: SceneRequest,
  res: SceneResponse,
): Promise<unknown> {
  let message: unknown;
  try {
    message = await req.json();
  } catch (error) {
    if (!(error instanceof HttpError) || error.status !== 400) throw error;
    return failure(null, Code.parse, error.message);
  }
  const answer = Array.isArray(message)
    ? await answerBatch(functions, message, req)
    : await answerCall(functions, message, req, true);
  if (isStream(answer)) res.header('Content-Type', 'application/x-ndjson');
  return answer ?? res.status(204);
}

async function answerBatch(
  functions: Catalog,
  messages: unknown[],
  req: SceneRequest,
): Promise<Answer> {
  if (messages.length === 0 || messages.length > MAX_BATCH)
    return failure(null, Code.invalidRequest, `A batch has 1 to ${MAX_BATCH} calls.`);
  const answers = await Promise.all(messages.map((one) => answerCall(functions, one, req, false)));
  const replies = answers.filter((answer) => answer !== undefined);
  return replies.length > 0 ? replies : undefined;
}

async function answerCall(
  functions: Catalog,
  call: unknown,
  req: SceneRequest,
  mayStream: boolean,
): Promise<Answer> {
  if (!isCall(call)) return failure(null, Code.invalidRequest, 'This is no JSON-RPC 2.0 request.');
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
  if (mayStream) return linesOf(messagesOf(result, fn, call, req));
  return failure(id, Code.invalidRequest, 'A function that streams cannot be part of a batch.');
}

async function* messagesOf(
  values: AsyncIterable<unknown>,
  fn: RpcFunction,
  call: Call,
  req: SceneRequest,
): AsyncIterable<object> {
  const id: Id = call.id ?? null;
  try {
    for await (const value of values) yield item(id, await checkedOutput(fn, value));
    yield success(id, null);
  } catch (error) {
    yield disclose(error, call, req);
  }
}

async function* linesOf(messages: AsyncIterable<object>): AsyncIterable<string> {
  for await (const message of messages) yield `${JSON.stringify(message)}\n`;
}

/** A bad result is the server's fault, so it must not come out as a 400. */
function checkedOutput({ output }: RpcFunction, value: unknown): Promise<unknown> {
  return validate(output, value).catch((error) => {
    throw new Error(`the result does not fit the output schema: ${error.message}`);
  });
}

function disclose(error: unknown, { id = null, method }: Call, req: SceneRequest): object {
  if (error instanceof HttpError) {
    const { status, message, issues } = error;
    return failure(id, codeForStatus(status), message, issues && { issues });
  }
  if (!req.signal.aborted)
    req.service(Logger).error({ err: error, function: method }, 'a function failed');
  return failure(id, Code.internal, 'Internal Server Error');
}

function isStream(value: unknown): value is AsyncIterable<unknown> {
  return Symbol.asyncIterator in Object(value);
}

import { NetSceneWebSocket, type PostFailure, type SceneSocket } from 'netscene';
import { codeForStatus, failure, type Id, isCall } from './messages.js';

/**
 * Turns each message into a POST, so that a call is queued, shed, timed and passed through
 * middleware like any request. A post is named after the ids that wait for its reply, so there is
 * no state here, and calls outlast a reload.
 */
export class RpcSocket extends NetSceneWebSocket {
  override onMessage(socket: SceneSocket, data: string | Buffer): void {
    const text = String(data);
    const message = parseOrUndefined(text);
    if (isCall(message) && message.method === 'rpc.cancel') {
      socket.cancelPost(JSON.stringify({ id: Object(message.params).id ?? null }));
    } else {
      socket.post(JSON.stringify(awaitedBy(message)), text);
    }
  }

  override onPostFailed(socket: SceneSocket, { id: name, status, message }: PostFailure): void {
    const { id, batch }: Awaiting = JSON.parse(name);
    const failureOf = (one: Id): object => failure(one, codeForStatus(status), message);
    if (id !== undefined) socket.send(failureOf(id));
    else if (batch?.length) socket.send(batch.map(failureOf));
  }
}

interface Awaiting {
  id?: Id | undefined;
  batch?: Id[];
}

function awaitedBy(message: unknown): Awaiting {
  if (!Array.isArray(message)) return { id: isCall(message) ? message.id : null };
  const ids = message.filter(isCall).map(({ id }) => id);
  return { batch: ids.filter((id) => id !== undefined) };
}

/** What does not parse is posted all the same, and gets its error there. */
function parseOrUndefined(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

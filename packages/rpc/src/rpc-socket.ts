import { NetSceneWebSocket, type PostFailure, type SceneSocket } from 'netscene';
import { batchOf, codeForStatus, failure, type Id, idOf, isCall } from './messages.js';
import { outlineOf } from './outline.js';

/**
 * Turns each message into a POST, so that a call is queued, shed, timed and passed through
 * middleware like any request. A post is named after the ids that wait for its reply, so there is
 * no state here, and calls outlast a reload.
 */
export class RpcSocket extends NetSceneWebSocket {
  override onMessage(socket: SceneSocket, data: string | Buffer): void {
    const text = String(data);
    const message = outlineOf(text);
    if (isCall(message) && message.method === 'rpc.cancel') {
      socket.cancelPost(JSON.stringify({ id: idOf(message.params) }));
    } else {
      socket.post(JSON.stringify(awaitedBy(message)), text);
    }
  }

  override onPostFailed(socket: SceneSocket, { id: name, status, message }: PostFailure): void {
    const { id, batch }: Awaiting = JSON.parse(name);
    const failureOf = (one: Id): string => failure(one, codeForStatus(status), message);
    if (id !== undefined) socket.send(failureOf(id));
    else if (batch?.length) socket.send(batchOf(batch.map(failureOf)));
  }
}

interface Awaiting {
  id?: Id | undefined;
  batch?: Id[];
}

function awaitedBy(message: unknown): Awaiting {
  if (!Array.isArray(message)) return { id: isCall(message) ? message.id : idOf(message) };
  const ids = message.filter(isCall).map(({ id }) => id);
  return { batch: ids.filter((id) => id !== undefined) };
}

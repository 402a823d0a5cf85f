import { NetSceneWebSocket, type SceneSocket } from 'netscene';

const MAX_NAME_LENGTH = 30;
const MAX_TEXT_LENGTH = 500;

export class Chat extends NetSceneWebSocket {
  static override route = '/chat';

  override onOpen(socket: SceneSocket): void {
    socket.subscribe('room');
    socket.publish('room', { text: `${nameOf(socket)} has joined.` });
  }

  override onMessage(socket: SceneSocket, data: string | Buffer): void {
    socket.publish('room', { from: nameOf(socket), text: String(data).slice(0, MAX_TEXT_LENGTH) });
  }

  override onClose(socket: SceneSocket): void {
    socket.publish('room', { text: `${nameOf(socket)} has left.` });
  }
}

function nameOf({ query }: SceneSocket): string {
  return String(query.name ?? 'guest').slice(0, MAX_NAME_LENGTH);
}

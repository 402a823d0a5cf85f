import { defineApp, NetSceneWebSocket } from 'netscene';
import { burn, smallJson } from './workloads.mjs';

class Room extends NetSceneWebSocket {
  static route = '/room';
  onOpen(socket) {
    socket.subscribe('room');
    socket.send('ready');
  }
  onMessage(socket, data) {
    socket.publish('room', data);
  }
}

export default defineApp((app) => {
  app.register(Room);
  app.get('/json', smallJson);
  app.get('/burn', burn);
});

import { defineApp, NetSceneProtobuf, NetSceneWebSocket } from 'netscene';
import { burn, FILES_FOLDER, greet, LARGE_TEXT, messages, smallJson, total } from './workloads.mjs';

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

class Greet extends NetSceneProtobuf {
  static type = 11;
  static request = messages.lookupType('NetSceneHelloReq');
  static response = messages.lookupType('NetSceneHelloResp');
  doScene(message) {
    return greet(message);
  }
}

export default defineApp((app, { routes = 0 }) => {
  app.register(Room, Greet);
  app.get('/json', smallJson);
  app.get('/burn/{ms:int}', (req) => burn(req.params.ms));
  app.get('/large', () => LARGE_TEXT);
  app.post('/total', async (req) => total(await req.json()));
  app.get('/zeros/{size:int}', (req) => Buffer.alloc(req.params.size));
  app.post('/count', async (req) => {
    let size = 0;
    for await (const piece of req.body) size += piece.length;
    return String(size);
  });
  app.static('/files', FILES_FOLDER);
  for (let route = 0; route < routes; route++) app.get(`/api/kind${route}/{id:int}`, smallJson);
});

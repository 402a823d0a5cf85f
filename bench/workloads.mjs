// The work that every contender does, so that only the server differs.
import { fileURLToPath } from 'node:url';
import protobuf from 'protobufjs';

export const FILES_FOLDER = fileURLToPath(
  new URL('../packages/rpc/src/explorer/assets', import.meta.url),
);

export const messages = protobuf.loadSync(
  fileURLToPath(new URL('../packages/protocols/proto/netscene.proto', import.meta.url)),
);

export function smallJson() {
  return { hello: 'world' };
}

export function burn(ms) {
  const until = performance.now() + ms;
  while (performance.now() < until);
  return smallJson();
}

export function total({ items }) {
  return { total: items.reduce((sum, { price }) => sum + price, 0) };
}

export function greet({ reqData0, reqData1 }) {
  return { respData0: reqData1 !== '', respData1: [reqData0] };
}

export const LARGE_TEXT = Buffer.alloc(100 * 1024, 'All work and no play. ').toString();

import { readFileSync } from 'node:fs';
import { FILES_FOLDER, greet, LARGE_TEXT, messages, smallJson, total } from '../workloads.mjs';

/** What a client asks for, and the only reply that it accepts. */
export interface Ask {
  /** Taken in turn. */
  paths: string[];
  headers?: Record<string, string>;
  /** Makes it a POST. */
  body?: Buffer;
  reply: Buffer;
}

/** As Chrome's `fetch` sends them: about 600 bytes. */
const BROWSER_HEADERS = {
  Connection: 'keep-alive',
  'sec-ch-ua-platform': '"Linux"',
  'User-Agent':
    'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36',
  'sec-ch-ua': '"Chromium";v="140", "Not=A?Brand";v="24", "Google Chrome";v="140"',
  'sec-ch-ua-mobile': '?0',
  Accept: '*/*',
  'Sec-Fetch-Site': 'same-origin',
  'Sec-Fetch-Mode': 'cors',
  'Sec-Fetch-Dest': 'empty',
  Referer: 'https://app.example.com/orders',
  'Accept-Encoding': 'gzip, deflate, br, zstd',
  'Accept-Language': 'en-GB,en;q=0.9',
  Cookie: 'theme=dark; visitor=6f1d2c9a40b84e7f9a35c1d07be2a418',
};

export function methodOf({ body }: Ask): string {
  return body ? 'POST' : 'GET';
}

export function headersOf({ headers }: Ask): Record<string, string> {
  return { ...BROWSER_HEADERS, ...headers };
}

/** One request for each path, as it goes over HTTP/1.1. */
export function serialize(ask: Ask): Buffer[] {
  const { paths, body } = ask;
  const fields = Object.entries({
    Host: 'app.example.com',
    ...headersOf(ask),
    ...(body && { 'Content-Length': body.length }),
  }).map(([name, value]) => `${name}: ${value}\r\n`);
  return paths.map((path) =>
    Buffer.concat([
      Buffer.from(`${methodOf(ask)} ${path} HTTP/1.1\r\n${fields.join('')}\r\n`),
      body ?? Buffer.alloc(0),
    ]),
  );
}

const json = (value: unknown): Buffer => Buffer.from(JSON.stringify(value));
const encode = (type: string, message: object): Buffer =>
  Buffer.from(messages.lookupType(type).encode(message).finish());

export const SMALL_JSON: Ask = { paths: ['/json'], reply: json(smallJson()) };

export const LARGE_REPLY: Ask = { paths: ['/large'], reply: Buffer.from(LARGE_TEXT) };

export const SMALL_FILE: Ask = {
  paths: ['/files/explorer.css'],
  reply: readFileSync(`${FILES_FOLDER}/explorer.css`),
};

const order = {
  items: Array.from({ length: 20 }, (_, id) => ({
    id,
    name: `Article number ${id}`,
    price: id + 0.5,
  })),
};
export const JSON_POST: Ask = {
  paths: ['/total'],
  headers: { 'Content-Type': 'application/json' },
  body: json(order),
  reply: json(total(order)),
};

const hello = { reqData0: 7, reqData1: 'A short line of text' };
export const PROTOBUF_POST: Ask = {
  paths: ['/'],
  headers: { 'Content-Type': 'application/octet-stream' },
  body: encode('BaseNetSceneReq', {
    netSceneType: 11,
    netSceneReqBuff: encode('NetSceneHelloReq', hello),
  }),
  reply: encode('BaseNetSceneResp', {
    errcode: 0,
    errmsg: 'OK',
    netSceneRespBuff: encode('NetSceneHelloResp', greet(hello)),
  }),
};

export function burning(ms: number): Ask {
  return { ...SMALL_JSON, paths: [`/burn/${ms}`] };
}

/** Every one of `count` routes in turn. */
export function acrossRoutes(count: number): Ask {
  return {
    ...SMALL_JSON,
    paths: Array.from({ length: count }, (_, route) => `/api/kind${route}/42`),
  };
}

export function closing(ask: Ask): Ask {
  return { ...ask, headers: { ...ask.headers, Connection: 'close' } };
}

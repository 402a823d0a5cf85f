import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { Duplex } from 'node:stream';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cuts, mutated, split } from '../../../../test/support/arbitraries.js';
import { runs } from '../../../../test/support/seed.js';
import { normalisedPath } from '../../../core/src/routing/normalised-path.js';
import { forEachField } from '../fields.js';
import { bodyReader, UNTIL_CLOSE } from './body-reader.js';
import { HOP_FIELDS } from './field-section.js';
import { InputBuffer } from './input-buffer.js';
import { isLookAlike } from './look-alikes.js';
import { ProtocolError } from './protocol-error.js';
import { readRequestHead } from './request-head.js';
import { readResponseHead } from './response-head.js';
import { CHUNKED_FIELD, chunkHead, lastChunk, responseHead } from './serialize.js';

const LIMITS = { maxHeadSize: 600, maxBodySize: 200 };

const fieldLines = fc
  .array(
    fc.tuple(
      fc.stringMatching(/^[xX]-[a-zA-Z0-9!#'*+.^_|~-]{1,20}$/),
      fc.constantFrom(':', ': ', ':\t  '),
      fc.stringMatching(/^[\t -~\x80-\xff]{0,30}$/),
    ),
    { maxLength: 4 },
  )
  .map((fields) => fields.map((parts) => `${parts.join('')}\r\n`).join(''));
const content = fc.string({
  unit: fc.constantFrom(...'ab0\r\n\0\xff'),
  minLength: 1,
  maxLength: 20,
});
const chunk = fc
  .tuple(content, fc.constantFrom('', '00'), fc.constantFrom('', ';a', ';a=b', ';a="\\";"'))
  .map(
    ([data, zeros, extension]) => `${zeros}${data.length.toString(16)}${extension}\r\n${data}\r\n`,
  );
const framedBody = fc.oneof(
  fc.constant('Content-Length: 0\r\n\r\n'),
  content.map((data) => `content-LENGTH: ${data.length}\r\n\r\n${data}`),
  fc
    .tuple(fc.array(chunk, { maxLength: 3 }), fieldLines)
    .map(
      ([chunks, trailers]) =>
        `Transfer-Encoding: Chunked\r\n\r\n${chunks.join('')}0\r\n${trailers}\r\n`,
    ),
);
const requestText = fc
  .tuple(
    fc.constantFrom('GET', 'POST', 'PUT', 'OPTIONS'),
    fc.stringMatching(/^\/[!"$-~]{0,20}$/),
    fieldLines,
    framedBody,
  )
  .map(
    ([method, target, fields, body]) =>
      `${method} ${target} HTTP/1.1\r\nHost: a\r\n${fields}${body}`,
  );
const pipeline = fc
  .array(requestText, { minLength: 1, maxLength: 3 })
  .map((texts) => texts.join(''));
const responseText = fc
  .tuple(
    fc.constantFrom('200 OK', '404 Not Found', '599 ', '201'),
    fieldLines,
    fc.oneof(
      framedBody,
      content.map((data) => `\r\n${data}`),
    ),
  )
  .map(([status, fields, body]) => `HTTP/1.1 ${status}\r\n${fields}${body}`);

function pairsOf(fields) {
  const pairs = [];
  forEachField(fields, (name, value) => pairs.push([name, value]));
  return pairs;
}

/** The complete messages in `pieces`, and the status with which the rest was refused. */
function parse(pieces, readHead, onMessage = (_details) => {}) {
  const input = new InputBuffer();
  const messages = [];
  let current: unknown;
  const finish = ({ head, reader, chunks }) => {
    const body = Buffer.concat(chunks).toString('latin1');
    const line = head.method ? `${head.method} ${head.target}` : head.status;
    messages.push({ line, fields: pairsOf(head.fields), body, trailers: pairsOf(reader.trailers) });
    onMessage({ head, body, trailers: reader.trailers, isUntidy: input.isUntidy });
  };
  try {
    for (const piece of pieces) {
      const lent = Buffer.from(piece);
      input.push(lent);
      for (;;) {
        const head = current?.head ?? readHead(input);
        if (!head) break;
        const limits = head.method ? LIMITS : { ...LIMITS, maxBodySize: Infinity, isLenient: true };
        current ??= { head, reader: bodyReader(head.framing ?? head.length, limits), chunks: [] };
        current.chunks.push(current.reader.read(input));
        if (!current.reader.done) break;
        finish(current);
        // The server closes here, whatever follows.
        if (head.method && !head.keepAlive) return { messages };
        current = undefined;
      }
      expect(input.size).toBeLessThanOrEqual(1024);
      // As the next read would.
      input.keepRest();
      lent.fill('#');
    }
    if (current?.head.framing === UNTIL_CLOSE) finish(current);
    return { messages };
  } catch (error) {
    if (!(error instanceof ProtocolError)) throw error;
    return { messages, refusal: error.status };
  }
}
const parseRequests = (pieces) =>
  parse(pieces, (input) => readRequestHead(input, LIMITS.maxHeadSize));
function parseResponses(pieces, onMessage?) {
  const result = parse(
    pieces,
    (input) => readResponseHead(input, 'GET', LIMITS.maxHeadSize),
    onMessage,
  );
  // Whatever is wrong with a response, the client gets 502.
  return result.refusal ? { ...result, refusal: 502 } : result;
}

const escaped = (target) =>
  target.replace(
    /[\x80-\xff]/g,
    (byte) => `%${Buffer.from(byte, 'latin1').toString('hex').toUpperCase()}`,
  );

function firstResponse(text) {
  const all = [];
  parseResponses(split(text, []), (details) => all.push(details));
  return all[0];
}

/** An incoming message of node:http in the same form, or undefined if it is incomplete. */
function describeIncoming(message) {
  const pairs = (raw, dropsLookAlikes) =>
    raw
      .flatMap((name, index) => (index % 2 ? [] : [[name.toLowerCase(), raw[index + 1]]]))
      .filter(([name]) => !HOP_FIELDS.has(name) && !(dropsLookAlikes && isLookAlike(name)));
  let body = '';
  message
    .on('error', () => {})
    .on('data', (piece) => {
      body += piece.toString('latin1');
    });
  const line = message.statusCode ?? `${message.method} ${message.url}`;
  return () =>
    message.complete && {
      line,
      fields: pairs(message.rawHeaders, !message.statusCode),
      body,
      trailers: pairs(message.rawTrailers, true),
    };
}

async function throughNode(text, attach) {
  const socket = new Duplex({ read() {}, write: (_bytes, _encoding, done) => done() });
  const seen = [];
  await attach(socket, (message) => seen.push(describeIncoming(message)));
  socket.push(Buffer.from(text, 'latin1'));
  await new Promise(setImmediate);
  socket.push(null);
  await new Promise(setImmediate);
  socket.destroy();
  return seen.map((describe) => describe()).filter(Boolean);
}
const nodeRequests = (text) =>
  throughNode(text, (socket, onMessage) =>
    createServer(onMessage)
      .on('clientError', () => {})
      .emit('connection', socket),
  );
const nodeResponses = (text) =>
  throughNode(text, (socket, onMessage) =>
    once(
      request({ createConnection: () => socket }, onMessage)
        .on('error', () => {})
        .end(),
      'socket',
    ),
  );

describe.each([
  ['requests', pipeline, parseRequests, nodeRequests],
  ['responses', responseText, parseResponses, nodeResponses],
])('%s', (_kind, valid, ours, nodes) => {
  test('give the same result however the bytes are split, valid or not', () => {
    const anything = fc.oneof(
      valid,
      mutated(valid),
      fc.string({ unit: 'binary-ascii', size: 'large' }),
    );
    fc.assert(
      fc.property(anything, cuts, (text, at) => {
        const whole = ours(split(text, []));
        expect(ours(split(text, at))).toEqual(whole);
        expect(ours([...text].map((byte) => Buffer.from(byte, 'latin1')))).toEqual(whole);
      }),
      runs(600),
    );
  });

  test('are read as node:http reads them', async () => {
    const agrees = async (text) => {
      const theirs = await nodes(text);
      expect(theirs).not.toEqual([]);
      expect(ours(split(text, []))).toEqual({ messages: theirs });
    };
    await fc.assert(fc.asyncProperty(valid, agrees), runs(300));
  });

  test('that are damaged are accepted only where node:http accepts them, and read alike', async () => {
    const isNoLaxer = async (text) => {
      // After one response, a client reads no more.
      const messages = ours(split(text, [])).messages.slice(
        0,
        nodes === nodeResponses ? 1 : undefined,
      );
      fc.pre(messages.every(({ line }) => !(line < 200)));
      // A response that had to be mended is the last on its connection.
      fc.pre(nodes === nodeRequests || !firstResponse(text)?.isUntidy);
      // node:http takes a target's raw bytes only as we pass them on.
      const passedOn = text.replace(/(?<= )\/[!-~\x80-\xff]*(?= +HTTP\/)/g, (target) =>
        messages.some(({ line }) => String(line).endsWith(` ${escaped(target)}`))
          ? escaped(target)
          : target,
      );
      expect((await nodes(passedOn)).slice(0, messages.length)).toEqual(messages);
    };
    await fc.assert(fc.asyncProperty(mutated(valid), isNoLaxer), runs(2000));
  });
});

describe('a sloppy response', () => {
  const habits = fc.subarray(
    [
      (head) => head.replace(' ', '  '),
      (head) => head.replace(/^(x-[^:]*):/im, '$1 :'),
      (head) => head.replace(/^(content-length|transfer-encoding):.*\r\n/im, '$&$&'),
      (head) => head.replace(/^transfer-encoding/im, 'Content-Length: 1\r\n$&'),
      (head) => head.replace(/^(transfer-encoding:) /im, '$1\r\n\t'),
      (head) => head.replace('\r\n', '\r\nno colon\r\n'),
      (head) => head.replace(/\r\n$/, '\n'),
      (head) => head.replaceAll('\r\n', '\n'),
    ],
    { minLength: 1 },
  );
  const pairs = fc.tuple(responseText, habits).map(([tidy, chosen]) => {
    const end = tidy.indexOf('\r\n\r\n') + 4;
    return [
      tidy,
      chosen.reduce((head, habit) => habit(head), tidy.slice(0, end)) + tidy.slice(end),
    ];
  });
  const sloppy = pairs.map(([, text]) => text);

  test('means what its tidy form means, and ends its connection', () => {
    fc.assert(
      fc.property(pairs, cuts, ([tidy, text], at) => {
        expect(parseResponses(split(text, at))).toEqual(parseResponses(split(tidy, [])));
        expect(firstResponse(text).isUntidy).toBe(text !== tidy);
      }),
      runs(400),
    );
  });

  test('that is damaged too is read alike however it is split, and goes on as node:http takes it', async () => {
    const goesOnClean = async (text, at) => {
      const whole = parseResponses(split(text, []));
      expect(parseResponses(split(text, at))).toEqual(whole);
      const first = firstResponse(text);
      if (!first) return;
      const { head, body, trailers } = first;
      const data = body && `${chunkHead(body.length)}${body}\r\n`;
      const relayed =
        responseHead({ ...head, status: 200 }, CHUNKED_FIELD) + data + lastChunk(trailers);
      expect(await nodeResponses(relayed)).toEqual([{ ...whole.messages[0], line: 200 }]);
    };
    const damaged = mutated(fc.oneof(sloppy, responseText));
    await fc.assert(fc.asyncProperty(damaged, cuts, goesOnClean), runs(800));
  });
});

test('raw bytes in a target have the normal form of their escapes', () => {
  const pathOf = (target) => {
    const [{ line }] = parseRequests(
      split(`GET /${target} HTTP/1.1\r\nHost: a\r\n\r\n`, []),
    ).messages;
    expect(line).toMatch(/^GET [!-~]+$/);
    return normalisedPath(line.slice(4));
  };
  fc.assert(
    fc.property(fc.stringMatching(/^[%aC39/?\x80-\xff]{0,20}$/), (raw) => {
      const byHand = raw.replace(/[\x80-\xff]/g, (byte) => escaped(byte).toLowerCase());
      expect(pathOf(raw)).toBe(pathOf(byHand));
    }),
    runs(300),
  );
});

test('no spelling of a forwarding or framing field gets through as a field or a trailer', () => {
  const lookAlike = fc
    .stringMatching(
      /^(X[-_.~]Forwarded[-_.]For|x[-_]request[-_.]id|Content[_.]Length|TRANSFER_ENCODING)$/,
    )
    .filter((name) => /[_.~]/.test(name));
  fc.assert(
    fc.property(lookAlike, (name) => {
      const fields = `${name}: 1\r\nMy_Own: 2\r\n\r\n`;
      const text = `POST / HTTP/1.1\r\nHost: a\r\n${CHUNKED_FIELD}${fields}0\r\n${fields}`;
      expect(parseRequests(split(text, [])).messages).toMatchObject([
        {
          fields: [
            ['host', 'a'],
            ['my_own', '2'],
          ],
          trailers: [['my_own', '2']],
        },
      ]);
    }),
    runs(100),
  );
});

test('Connection cannot strip Host, and a trailer cannot pose as a forwarding field', () => {
  const text =
    'POST / HTTP/1.1\r\nHost: a\r\nConnection: host, x-a\r\nX-A: 1\r\nTransfer-Encoding: chunked\r\n\r\n0\r\nX-Forwarded-For: 1\r\nB: 2\r\n\r\n';
  expect(parseRequests(split(text, [])).messages).toMatchObject([
    { fields: [['host', 'a']], trailers: [['b', '2']] },
  ]);
});

test.each([
  ['an endless size line', '1'.repeat(2000), 400],
  ['endless trailers', `0\r\n${'A: b\r\n'.repeat(200)}`, 431],
  ['endless extensions', `1;${'a'.repeat(400)}\r\nx\r\n`.repeat(2), 413],
  ['a size past 2^53', 'ffffffffffffffff\r\n', 400],
])('%s is refused', (_what, body, status) => {
  const text = `POST / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n${body}`;
  expect(parseRequests(split(text, [70])).refusal).toBe(status);
});

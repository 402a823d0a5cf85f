import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../../../test/support/seed.js';
import { collect } from './body-parsing.js';
import { splitParts } from './multipart-framing.js';

async function split(text, size = text.length, isRead = (_index) => true) {
  async function* pieces() {
    for (let at = 0; at < text.length; at += size) yield Buffer.from(text.slice(at, at + size));
  }
  const contents = [];
  for await (const { content } of splitParts(pieces(), 'B-b', 100))
    contents.push(isRead(contents.length) ? String(await collect(content)) : undefined);
  return contents;
}

test('parts come out whole wherever the body is cut, and whichever are skipped', async () => {
  const nearMiss = fc.constantFrom('\r', '\n', '\r\n', '-', 'x', '\r\n--B-x', 'x--B-b', '\r\n--B');
  const content = fc
    .array(nearMiss)
    .map((pieces) => pieces.join(''))
    .filter((text) => !`\r\n${text}`.includes('\r\n--B-b'));
  const parts = fc.array(fc.record({ text: content, isRead: fc.boolean() }));
  await fc.assert(
    fc.asyncProperty(parts, fc.integer({ min: 1, max: 60 }), async (all, size) => {
      const body = all.map(({ text }) => `--B-b\r\nA: b\r\n\r\n${text}\r\n`).join('');
      expect(await split(`${body}--B-b--`, size, (index) => all[index].isRead)).toEqual(
        all.map(({ text, isRead }) => (isRead ? text : undefined)),
      );
    }),
    runs(300),
  );
});

test('a preamble, padding and an epilogue are allowed', async () => {
  const body = 'Hello\r\n--B-b \t\r\nA: b\r\n\r\n1\r\n--B-b--\r\nBye';
  expect(await split(body)).toEqual(['1']);
});

test.each(['--B-b\r\nA: b\r\n\r\n1', '--B-b\r\nA: b\r\n\r\n1\r\n--B-b', '--B-b\r\nA: b'])(
  'a body that is cut short is refused: %j',
  async (body) => {
    await expect(split(body)).rejects.toThrow('ends before its closing boundary');
  },
);

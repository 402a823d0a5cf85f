import { Writable } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { createLogger } from '../../log/logger.js';
import { StreamSink } from '../../log/stream-sink.js';
import { terminalSink } from './terminal-sink.js';

test("on a terminal a line is readable, and a client's text cannot drive it", async () => {
  const lines = [];
  createLogger('node', 'info', await terminalSink({ write: (line) => lines.push(line) })).warn(
    { port: 80 },
    'a\x1b[2Jb',
  );
  expect(lines[0]).not.toContain('\x1b[2J');
  expect(stripVTControlCharacters(lines[0])).toMatch(
    /^\[[\d:.]+\] WARN \(node\/\d+\): a.\[2Jb \{"port":80\}\n$/,
  );
});

test('a reader that stalls costs lines, which are counted, and not memory', async () => {
  const written = [];
  const stream = new Writable({
    decodeStrings: false,
    write: (text, _encoding, done) => done(void written.push(text)),
  });
  const sink = new StreamSink(stream);
  const megabyte = `${'x'.repeat(2 ** 20)}\n`;
  stream.cork();
  for (let count = 0; count < 100; count++) sink.write(megabyte);
  stream.uncork();
  await sink.flush();
  sink.write('again\n');
  expect(written.slice(-2).join('')).toMatch(/dropped 36 log lines.*\nagain\n/);
});

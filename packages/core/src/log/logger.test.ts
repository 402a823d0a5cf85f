import { expect, test } from 'vitest';
import { createLogger } from './logger.js';

test('secrets are blanked in fields, in headers and in errors', () => {
  let text = '';
  const log = createLogger('app', 'info', {
    write(line) {
      text += line;
    },
  });
  const headers = { Authorization: 'hush', 'set-cookie': ['hush'], accept: 'shown' };
  const err = Object.assign(new Error('outer', { cause: new Error('inner') }), {
    code: 'E1',
    config: { headers },
  });
  log.error({ err, headers, cluster_secret: 'hush' });
  expect(text).not.toContain('hush');
  expect(JSON.parse(text)).toMatchObject({
    err: { code: 'E1', message: 'outer: inner' },
    headers: { accept: 'shown' },
  });
});

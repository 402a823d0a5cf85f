// Split, so that these lines are not taken for this module's own imports.
const FROM = 'from';

const schemaLine = (name: string): string =>
  `# yaml-language-server: $schema=node_modules/netscene/conf/${name}.schema.json`;

export const PROJECT_FILES: Record<string, string> = {
  'app.ts': `import { defineApp, Store } ${FROM} 'netscene';

export default defineApp((app) => {
  app.get('/hello/{name}', (req) => ({ hello: req.params.name }));
  app.post('/visits', async (req) => ({ visits: await req.service(Store).increment('visits') }));
});
`,
  'app.test.ts': `import assert ${FROM} 'node:assert/strict';
import { test } ${FROM} 'node:test';
import { testApp } ${FROM} 'netscene/testing';
import definition ${FROM} './app.js';

test('it greets by name', async () => {
  const app = await testApp(definition);
  const response = await app.request('/hello/world');
  assert.deepEqual(await response.json(), { hello: 'world' });
  await app.stop();
});
`,
  'webserverconf.yml': `${schemaLine('webserverconf')}
host: 127.0.0.1 # remove this line to listen on every interface
port: 5002
app: ./app.ts
reverse_proxy: { ip: 127.0.0.1, port: 8080 }
`,
  'proxyserverconf.yml': `${schemaLine('proxyserverconf')}
host: 127.0.0.1 # remove this line to listen on every interface
port: 8080
load_balance_rule: poll
`,
};

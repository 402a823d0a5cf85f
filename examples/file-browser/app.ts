import { realpath } from 'node:fs/promises';
import { defineApp } from 'netscene';
import { serveFunctions } from 'netscene/rpc';
import { browsing } from './functions.js';

export default defineApp<{ folder: string }>(async (app, { folder }) => {
  serveFunctions(app, '/files', browsing(await realpath(folder)), { explorer: true });
  app.get('/', (_req, res) => res.redirect('files/'));
});

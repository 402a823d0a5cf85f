import { defineApp } from '../dist/cli/src/index.js';
import { burn, smallJson } from './workloads.mjs';

export default defineApp((app) => {
  app.get('/json', smallJson);
  app.get('/burn', burn);
});

import { defineApp } from 'netscene';
import { burn, smallJson } from './workloads.mjs';

export default defineApp((app) => {
  app.get('/json', smallJson);
  app.get('/burn', burn);
});

// Fastify on node:cluster, as PM2 runs it. Arguments: port, processes, and Piscina threads or 0.
import cluster from 'node:cluster';
import { burn, smallJson } from '../workloads.mjs';

const [port, processes, threads] = process.argv.slice(2).map(Number);

if (cluster.isPrimary && processes > 1) {
  for (let count = 0; count < processes; count++) cluster.fork();
} else {
  const { default: fastify } = await import('fastify');
  const workloads = { burn, smallJson };
  let run = (name) => workloads[name]();
  if (threads > 0) {
    const { Piscina } = await import('piscina');
    const filename = new URL('../workloads.mjs', import.meta.url).href;
    const pool = new Piscina({
      filename,
      name: 'smallJson',
      minThreads: threads,
      maxThreads: threads,
    });
    run = (name) => pool.run(undefined, { name });
  }
  // A response schema is how Fastify's docs advise serialising JSON.
  const schema = {
    response: { 200: { type: 'object', properties: { hello: { type: 'string' } } } },
  };
  await fastify()
    .get('/json', { schema }, () => run('smallJson'))
    .get('/burn', { schema }, () => run('burn'))
    .listen({ host: '127.0.0.1', port });
}

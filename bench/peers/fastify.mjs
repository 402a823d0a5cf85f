// Fastify on node:cluster, as PM2 runs it. Arguments: port, processes, and Piscina threads or 0.
import cluster from 'node:cluster';

const [port, processes, threads] = process.argv.slice(2).map(Number);

if (cluster.isPrimary && processes > 1) {
  for (let count = 0; count < processes; count++) cluster.fork();
} else {
  await serve(await import('../workloads.mjs'));
}

async function serve(work) {
  const { default: fastify } = await import('fastify');
  const run = threads > 0 ? await inPiscina() : (name, input) => work[name](input);
  const small = replying({ hello: { type: 'string' } });
  await fastify()
    .get('/json', small, () => run('smallJson'))
    .get('/burn/:ms', small, ({ params }) => run('burn', Number(params.ms)))
    .get('/large', () => work.LARGE_TEXT)
    .post('/total', replying({ total: { type: 'number' } }), ({ body }) => run('total', body))
    .addContentTypeParser(
      'application/octet-stream',
      { parseAs: 'buffer' },
      (_request, body, done) => done(null, body),
    )
    .post('/', inEnvelope(work))
    .register(import('@fastify/static'), { root: work.FILES_FOLDER, prefix: '/files/' })
    .listen({ host: '127.0.0.1', port });
}

/** A response schema is how Fastify's docs advise serialising JSON. */
function replying(properties) {
  return { schema: { response: { 200: { type: 'object', properties } } } };
}

async function inPiscina() {
  const { Piscina } = await import('piscina');
  const filename = new URL('../workloads.mjs', import.meta.url).href;
  const pool = new Piscina({
    filename,
    name: 'smallJson',
    minThreads: threads,
    maxThreads: threads,
  });
  return (name, input) => pool.run(input, { name });
}

function inEnvelope({ messages, greet }) {
  const { BaseNetSceneReq, BaseNetSceneResp, NetSceneHelloReq, NetSceneHelloResp } = messages;
  return ({ body }) => {
    const message = NetSceneHelloReq.decode(BaseNetSceneReq.decode(body).netSceneReqBuff);
    const netSceneRespBuff = NetSceneHelloResp.encode(greet(message)).finish();
    return BaseNetSceneResp.encode({ errcode: 0, errmsg: 'OK', netSceneRespBuff }).finish();
  };
}

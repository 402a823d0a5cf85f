import type { App, Middleware } from 'netscene';
import { answerPost } from './calls.js';
import { addExplorer } from './explorer/explorer.js';
import type { Functions } from './function.js';
import { RpcSocket } from './rpc-socket.js';

export interface RpcOptions {
  /** Runs around each call, the WebSocket's handshake, and the explorer. */
  middleware?: readonly Middleware[];
  /** As a WebSocket scene's. */
  origins?: readonly string[] | '*';
  /** Serves a page at `path` + `/` that lists the functions, and calls them. */
  explorer?: boolean;
}

/** Serves JSON-RPC 2.0 at `path`, by POST and over a WebSocket. */
export function serveFunctions(
  app: App,
  path: string,
  functions: Functions,
  options: RpcOptions = {},
): void {
  const { middleware = [], origins = [], explorer = false } = options;
  const catalog = new Map(Object.entries(functions));
  checkFunctions(catalog);
  if (path.endsWith('/'))
    throw new TypeError(`serveFunctions needs a path such as /rpc, not ${path}`);

  app.post(path, middleware, function rpc(req, res) {
    return answerPost(catalog, req, res);
  });
  app.register(
    class RpcConnection extends RpcSocket {
      static override route = path;
      static override middleware = middleware;
      static override origins = origins;
    },
  );
  if (explorer) addExplorer(app, path, catalog, middleware);
}

function checkFunctions(catalog: Map<string, Functions[string]>): void {
  for (const [name, fn] of catalog) {
    if (name.startsWith('rpc.'))
      throw new TypeError(`${name}: JSON-RPC reserves the prefix "rpc."`);
    const hasSchemas = [fn?.input, fn?.output].every((schema) => schema?.['~standard']);
    if (!hasSchemas || typeof fn.run !== 'function')
      throw new TypeError(`the function ${name} needs an input schema, an output schema and run`);
  }
}

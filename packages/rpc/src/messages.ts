// The messages of JSON-RPC 2.0: https://www.jsonrpc.org/specification

export type Id = string | number | null;

export interface Call {
  /** Absent in a notification, which gets no reply. */
  id?: Id;
  method: string;
  params?: object;
}

/** §5.1, and for `cancelled` the Language Server Protocol. Any other code is an HTTP status. */
export const Code = {
  parse: -32700,
  invalidRequest: -32600,
  noSuchMethod: -32601,
  invalidParams: -32602,
  internal: -32603,
  cancelled: -32800,
} as const;

export function isCall(message: unknown): message is Call {
  const { jsonrpc, id = null, method, params = {} } = Object(message);
  const hasGoodId = id === null || typeof id === 'string' || typeof id === 'number';
  const hasGoodParams = typeof params === 'object' && params !== null;
  return jsonrpc === '2.0' && typeof method === 'string' && hasGoodId && hasGoodParams;
}

export function success(id: Id, result: unknown): object {
  return { jsonrpc: '2.0', id, result: result ?? null };
}

export function failure(id: Id, code: number, message: string, data?: unknown): object {
  return { jsonrpc: '2.0', id, error: { code, message, data } };
}

/** §4 reserves the `rpc.` prefix for extensions such as this. */
export function item(id: Id, value: unknown): object {
  return { jsonrpc: '2.0', method: 'rpc.item', params: { id, value: value ?? null } };
}

export function codeForStatus(status: number): number {
  if (status === 499) return Code.cancelled;
  return status === 500 ? Code.internal : status;
}

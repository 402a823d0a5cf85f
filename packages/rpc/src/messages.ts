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
  const hasGoodParams = typeof params === 'object' && params !== null;
  return jsonrpc === '2.0' && typeof method === 'string' && id === idOf(message) && hasGoodParams;
}

/** Also of a message that is no valid call, so that its sender is not left waiting. */
export function idOf(message: unknown): Id {
  const { id } = Object(message);
  return typeof id === 'string' || typeof id === 'number' ? id : null;
}

export function parseOrUndefined(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function batchOf(messages: string[]): string {
  return `[${messages.join(',')}]`;
}

export function success(id: Id, result: unknown): string {
  return encode({ id, result: result ?? null });
}

export function failure(id: Id, code: number, message: string, data?: unknown): string {
  return encode({ id, error: { code, message, data } });
}

/** §4 reserves the `rpc.` prefix for extensions such as this. */
export function item(id: Id, value: unknown): string {
  return encode({ method: 'rpc.item', params: { id, value: value ?? null } });
}

export function codeForStatus(status: number): number {
  if (status === 499) return Code.cancelled;
  return status === 500 ? Code.internal : status;
}

function encode(fields: object): string {
  return JSON.stringify({ jsonrpc: '2.0', ...fields });
}

export interface AdminReply {
  status: number;
  type: string;
  body: string;
}

export interface AdminRoute {
  method: 'GET' | 'POST';
  /** A pattern's groups are passed on, decoded, as `params`. */
  path: string | RegExp;
  /** Answers without a token wherever the port is bound. */
  isOpen?: boolean;
  handle(call: { params: string[]; query: URLSearchParams }): AdminReply | Promise<AdminReply>;
}

export function json(value: unknown, status = 200): AdminReply {
  return { status, type: 'application/json', body: `${JSON.stringify(value, undefined, 2)}\n` };
}

export function problem(status: number, error: string): AdminReply {
  return json({ error }, status);
}

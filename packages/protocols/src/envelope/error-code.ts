/** unixtar's values for `errcode`. */
export const ErrorCode = {
  ok: 0,
  server: 0x20,
  database: 0x40,
  illegalRequest: 0x80,
  brokenFile: 0x200,
  overload: 0x400,
} as const;

export function errorCodeFor(status: number): number {
  if (status === 503) return ErrorCode.overload;
  return status < 500 ? ErrorCode.illegalRequest : ErrorCode.server;
}

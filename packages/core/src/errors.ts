import { inspect } from 'node:util';

/** Why a server would not start or reload, or a command failed, with the exit status of each. Listed in the docs. */
export const EXIT_STATUS = {
  NETSCENE_BAD_CONFIG: 2,
  NETSCENE_BAD_APP: 1,
  NETSCENE_CANNOT_LISTEN: 1,
  NETSCENE_WORKER_FAILED: 1,
  NETSCENE_BAD_CALL: 1,
  NETSCENE_COMMAND_FAILED: 1,
} as const;

type NetsceneErrorCode = keyof typeof EXIT_STATUS;

/** An error whose message is all that the user needs, so it is shown without a stack. */
export class NetsceneError extends Error {
  override readonly name = 'NetsceneError';
  readonly code: NetsceneErrorCode;

  constructor(code: NetsceneErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

export function badConfig(message: string): NetsceneError {
  return new NetsceneError('NETSCENE_BAD_CONFIG', message);
}

export function badApp(message: string): NetsceneError {
  return new NetsceneError('NETSCENE_BAD_APP', message);
}

export function workerFailed(message: string): NetsceneError {
  return new NetsceneError('NETSCENE_WORKER_FAILED', message);
}

export function commandFailed(message: string): NetsceneError {
  return new NetsceneError('NETSCENE_COMMAND_FAILED', message);
}

/** An error on its way to another process or thread. */
export interface PlainError {
  code: NetsceneErrorCode;
  message: string;
}

/** Goes by `code`, as an app may have its own copy of this class. */
export function isNetsceneError(error: unknown): error is NetsceneError {
  return (
    error instanceof Error && 'code' in error && Object.hasOwn(EXIT_STATUS, String(error.code))
  );
}

export function toPlainError(error: unknown): PlainError {
  if (isNetsceneError(error)) return { code: error.code, message: error.message };
  return { code: 'NETSCENE_WORKER_FAILED', message: stackOf(error) };
}

export function fromPlainError({ code, message }: PlainError): NetsceneError {
  return new NetsceneError(code, message);
}

export function messageOf(error: unknown): string {
  return (error instanceof Error && error.message) || inspect(error);
}

export function stackOf(error: unknown): string {
  return (error instanceof Error && error.message && error.stack) || inspect(error);
}

/** The `code` of a system error, such as ENOENT. */
export function systemCodeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

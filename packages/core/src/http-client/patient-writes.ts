import type { Socket } from 'node:net';

export type PatientSocket = Socket & { hasFailedWrite?: boolean };

type WriteCallback = (error?: Error | null) => void;

/**
 * Makes a socket go on reading after a write has failed, until the read side ends too.
 * An upstream may answer an upload early and close, and that answer must not be lost (RFC 9112 §9.5).
 */
export function withPatientWrites(socket: PatientSocket): PatientSocket {
  if (socket.hasFailedWrite !== undefined) return socket;
  socket.hasFailedWrite = false;
  const { _write: write, _writev: writev } = socket;
  let failure: Error | undefined;
  // Once there is nothing left to read, there is nothing to be patient for.
  const settle = (done: WriteCallback): void => done(socket.readableEnded ? failure : undefined);
  const tolerating =
    (done: WriteCallback): WriteCallback =>
    (error) => {
      failure ??= error ?? undefined;
      socket.hasFailedWrite = failure !== undefined;
      settle(done);
    };
  socket._write = (chunk, encoding, done) =>
    failure ? settle(done) : write.call(socket, chunk, encoding, tolerating(done));
  if (writev)
    socket._writev = (chunks, done) =>
      failure ? settle(done) : writev.call(socket, chunks, tolerating(done));
  return socket;
}

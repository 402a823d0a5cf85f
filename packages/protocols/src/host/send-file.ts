/**
 * The `reason` of a response whose body is a FileRange in JSON, and whose real body the host
 * is to read from disk. No scene or client can set a reason, so none can forge this.
 */
export const SEND_FILE = 'file';

export interface FileRange {
  path: string;
  start: number;
  length: number;
  /** These three tell the file that the thread checked from one that has taken its place. */
  ino: number;
  size: number;
  mtimeMs: number;
}

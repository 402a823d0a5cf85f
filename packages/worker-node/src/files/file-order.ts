/**
 * The `reason` of a response whose body is a FileOrder in JSON, and whose real body the network
 * worker is to read from disk. No scene or client can set a reason, so none can forge this.
 */
export const FILE_ORDER = 'file';

export interface FileOrder {
  path: string;
  start: number;
  length: number;
  /** These three tell the file that the thread checked from one that has taken its place. */
  ino: number;
  size: number;
  mtimeMs: number;
}

import { SharedPipe } from '../../between/shared-pipe.js';

const FRAME_PIPE_SIZE = 512 * 1024;
const OUTPUT_PIPE_SIZE = 64 * 1024;

/** All that a business thread writes to its network worker. */
export type ThreadPipes = Record<'replies' | 'pushes' | 'stdout' | 'stderr', SharedPipe>;

/**
 * V8 does not weigh shared memory, so a megabyte for each replaced thread would pile up until a
 * full collection came for another reason. There are never more spares than there were threads at once.
 */
const spares: ThreadPipes[] = [];

export function borrowPipes(): ThreadPipes {
  return (
    spares.pop() ?? {
      replies: SharedPipe.ofSize(FRAME_PIPE_SIZE),
      pushes: SharedPipe.ofSize(FRAME_PIPE_SIZE),
      stdout: SharedPipe.ofSize(OUTPUT_PIPE_SIZE),
      stderr: SharedPipe.ofSize(OUTPUT_PIPE_SIZE),
    }
  );
}

/** Only once their thread has exited, and they have been read empty. */
export function giveBackPipes(pipes: ThreadPipes): void {
  spares.push(pipes);
}

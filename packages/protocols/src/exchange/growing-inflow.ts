import { costOf } from '../bytes.js';
import { FrameError, MAX_OVERSHOOT, WINDOW_SIZE } from './frames.js';
import type { Line } from './line.js';
import { type WindowRule, WindowSizer } from './window-sizer.js';

/** More would only stand in a queue, ahead of the link's other exchanges. */
const RULE: WindowRule = { firstSize: WINDOW_SIZE, trips: 2.5 };

interface InflowEnds {
  /** After `false`, nothing more comes until `resume`. */
  deliver(chunk: Buffer): boolean;
  grant(bytes: number): void;
}

/**
 * A body that comes in over a long line, with as much credit as that needs. What its reader is not
 * ready for waits here, since the next stage allows for no more than a window of the first size.
 */
export class GrowingInflow {
  readonly #line: Line;
  readonly #sizer: WindowSizer;
  readonly #ends: InflowEnds;
  #waiting: Buffer[] = [];
  #waitingBytes = 0;
  /** What the sender may still send. */
  #credit = WINDOW_SIZE;
  #share = 0;
  #isHeld = false;
  #isFlowing = false;
  #isClosed = false;
  #onEnd: (() => void) | undefined;

  constructor(line: Line, ends: InflowEnds) {
    this.#line = line;
    this.#sizer = new WindowSizer(RULE, line);
    this.#ends = ends;
  }

  /** @throws FrameError */
  push(chunk: Buffer): void {
    if (this.#isClosed) return;
    this.#credit -= costOf(chunk);
    if (this.#credit < -MAX_OVERSHOOT) throw new FrameError('the peer ignores its credit');
    this.#waiting.push(chunk);
    this.#waitingBytes += costOf(chunk);
    this.#flow();
  }

  /** Calls `onEnd` once all has been delivered. */
  end(onEnd: () => void): void {
    this.#onEnd = onEnd;
    this.#flow();
  }

  resume(): void {
    this.#isHeld = false;
    this.#flow();
  }

  /** Drops what waits, and gives its share of the budget back. */
  close(): void {
    this.#isClosed = true;
    this.#waiting = [];
    this.#share = this.#line.budget.change(this.#share, 0);
  }

  #flow(): void {
    if (this.#isFlowing) return;
    this.#isFlowing = true;
    while (!this.#isHeld && this.#waiting.length > 0)
      this.#deliver(this.#waiting.shift() as Buffer);
    this.#isFlowing = false;
    if (this.#isClosed) return;
    if (!this.#onEnd) {
      this.#topUp();
    } else if (this.#waiting.length === 0) {
      this.close();
      this.#onEnd();
    }
  }

  #deliver(chunk: Buffer): void {
    this.#waitingBytes -= costOf(chunk);
    this.#sizer.noteTaken(costOf(chunk), this.#share);
    // Set first, as the reader may resume before it returns.
    this.#isHeld = true;
    if (this.#ends.deliver(chunk)) this.#isHeld = false;
  }

  #topUp(): void {
    const { budget } = this.#line;
    const size = Math.min(this.#sizer.size, WINDOW_SIZE + budget.limitFor(this.#share));
    const promised = this.#credit + this.#waitingBytes;
    // A reader that has just stopped earns more only if it has worked some of a backlog off.
    const mayGrant = !this.#isHeld || (this.#share > 0 && size - promised >= WINDOW_SIZE);
    const more = mayGrant && size - promised >= WINDOW_SIZE / 4 ? size - promised : 0;
    this.#credit += more;
    this.#share = budget.change(this.#share, Math.max(0, promised + more - WINDOW_SIZE));
    if (more > 0) this.#ends.grant(more);
  }
}

import { Line } from '@netscene/protocols/exchange/line';
import { WindowBudget } from '@netscene/protocols/exchange/window-budget';

/** One for the process, whose memory it guards: links and HTTP/2 connections share it. */
const budget = new WindowBudget(32 * 1024 * 1024);
const now = (): number => performance.now();

/** @param handshakeMs how long the peer took to answer, which is at least one round trip */
export function measuredLine(handshakeMs: number): Line {
  return new Line(handshakeMs, budget, now);
}

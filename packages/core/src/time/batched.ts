import { setTimeout as sleep } from 'node:timers/promises';

/**
 * Turns a call for many items into one for each. An item goes at once after a quiet `gapMs`, and
 * otherwise with all that come before the gap is over.
 */
export function batched<Item, Answer>(
  gapMs: number,
  send: (items: Item[]) => Promise<Answer[]>,
): (item: Item) => Promise<Answer> {
  let gap: Promise<unknown> = Promise.resolve();
  let next: { items: Item[]; answers: Promise<Answer[]> } | undefined;

  const sendAfterGap = async (items: Item[]): Promise<Answer[]> => {
    await gap;
    next = undefined;
    gap = sleep(gapMs);
    return send(items);
  };

  return async (item) => {
    if (!next) {
      const items: Item[] = [];
      next = { items, answers: sendAfterGap(items) };
    }
    const index = next.items.push(item) - 1;
    return (await next.answers)[index] as Answer;
  };
}

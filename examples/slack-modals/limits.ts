import type { types } from '@slack/bolt';

/** Slack would answer `invalid_arguments`, and only after the trigger has been used. */
export function checkLimits(modal: types.ModalView, depth: number): void {
  const limits: [what: string, size: number, max: number][] = [
    ['characters in its title', lengthOf(modal.title.text), 24],
    ['characters in its submit button', lengthOf(modal.submit?.text), 24],
    ['blocks', modal.blocks.length, 100],
    ['characters of state', modal.private_metadata?.length ?? 0, 3000],
    ['views in its stack', depth, 3],
  ];
  for (const [what, size, max] of limits) {
    if (size > max)
      throw new RangeError(
        `the view ${modal.callback_id} has ${size} ${what}; Slack allows ${max}`,
      );
  }
}

function lengthOf(text = ''): number {
  return [...text].length;
}

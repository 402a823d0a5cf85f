/** Returns a trigger. However often it is called in one turn of the loop, `action` runs once after. */
export function oncePerTurn(action: () => void): () => void {
  let scheduled = false;
  const run = (): void => {
    scheduled = false;
    action();
  };
  return () => {
    if (scheduled) return;
    scheduled = true;
    setImmediate(run);
  };
}

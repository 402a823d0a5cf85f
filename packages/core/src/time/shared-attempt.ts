/** Callers share the run that is under way, so a stuck peer is asked once. Says if it succeeded. */
export function sharedAttempt(work: () => Promise<void>): () => Promise<boolean> {
  let running: Promise<boolean> | undefined;
  return () => {
    running ??= work()
      .then(
        () => true,
        () => false,
      )
      .finally(() => {
        running = undefined;
      });
    return running;
  };
}

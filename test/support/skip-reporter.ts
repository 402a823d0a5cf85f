/** Names the tests that were skipped for want of a package. In CI, a skip fails the run. */
export default class SkipReporter {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')]);
    const noted = skipped.filter((test) => test.result().note);
    for (const test of noted) console.warn(`Skipped: ${test.fullName} (${test.result().note})`);
    if (process.env.CI && skipped.length > 0) {
      console.error(`${skipped.length} tests were skipped, which in CI is a failure.`);
      process.exitCode = 1;
    }
  }
}

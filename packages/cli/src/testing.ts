export type { FakeClock } from '@netscene/worker-node/testing/fake-clock';
export { type Fake, fake, type TestApp, testApp } from '@netscene/worker-node/testing/test-app';

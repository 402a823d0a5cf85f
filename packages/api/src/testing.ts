export type { FakeClock } from '@netscene/scenes/testing/fake-clock';
export { type Fake, fake, fakePart } from '@netscene/scenes/testing/fakes';
export type { TestApp } from '@netscene/scenes/testing/test-app';
export { testApp } from './test-app.js';

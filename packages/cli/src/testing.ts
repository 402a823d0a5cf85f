export { fake, type TestApp, testApp } from '@netscene/worker-node/testing/test-app';

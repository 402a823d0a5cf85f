import { defineApp } from 'netscene';
import { testApp } from 'netscene/testing';
import { cleanUp } from './cleanup.js';

/** An app on the testing kit, whose `ask` gives a response with its text already read. */
export async function appOf(setup, options = {}) {
  const app = await testApp(defineApp(setup), options);
  cleanUp(() => app.stop());
  const ask = async (path, init) => {
    const response = await app.request(path, init);
    const bytes = Buffer.from(await response.arrayBuffer());
    return {
      status: response.status,
      headers: Object.fromEntries(response.headers),
      bytes,
      text: String(bytes),
    };
  };
  return { ...app, ask, text: async (path, init) => (await ask(path, init)).text };
}

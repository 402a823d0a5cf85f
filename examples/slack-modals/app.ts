import { App as Bolt } from '@slack/bolt';
import { defineApp } from 'netscene';
import { NetsceneReceiver } from './receiver.js';
import { contactView, taskView } from './task-views.js';

interface Config {
  signing_secret: string;
  bot_token: string;
  /** For a stand-in. */
  api_url?: string;
}

export default defineApp<Config>((app, config) => {
  if (!config.bot_token) throw new Error("the Slack app's bot token is missing");
  const bolt = new Bolt({
    receiver: new NetsceneReceiver(app, '/slack/events', config.signing_secret),
    // With `token`, each thread would first ask Slack about it.
    authorize: async () => ({ botToken: config.bot_token }),
    // By default a call has no timeout, and is retried for half an hour.
    clientOptions: { slackApiUrl: config.api_url, timeout: 10_000, retryConfig: { retries: 0 } },
    convoStore: false,
  });
  // The receiver logs it, with the request's id.
  bolt.error((error) => Promise.reject(error));

  taskView.attach(bolt);
  contactView.attach(bolt);
  bolt.command('/task', async ({ ack, client, command }) => {
    await ack();
    await taskView.open(client, command.trigger_id, {});
  });
});

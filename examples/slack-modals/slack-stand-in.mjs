// Plays Slack for one user, as https://docs.slack.dev/surfaces/modals describes it: it serves the
// Web API's methods for views, and sends the app signed requests.
import { createHmac, randomUUID } from 'node:crypto';
import { text } from 'node:stream/consumers';

export const SIGNING_SECRET = 'a signing secret';
export const BOT_TOKEN = 'xoxb-for-tests';

export function signed(body, { type = 'application/x-www-form-urlencoded', ageSeconds = 0 } = {}) {
  const timestamp = String(Math.floor(Date.now() / 1000) - ageSeconds);
  const signature = createHmac('sha256', SIGNING_SECRET)
    .update(`v0:${timestamp}:${body}`)
    .digest('hex');
  const headers = {
    'content-type': type,
    'x-slack-request-timestamp': timestamp,
    'x-slack-signature': `v0=${signature}`,
  };
  return { method: 'POST', body, headers };
}

export class SlackStandIn {
  /** The open views, the visible one last. */
  stack = [];
  messages = [];
  /** The API answers once this has resolved. */
  gate = Promise.resolve();
  /** Takes a request to the app. */
  deliver;
  #triggers = new Set();

  serveApi = async (request, response) => {
    const args = Object.fromEntries(new URLSearchParams(await text(request)));
    await this.gate;
    const isAuthorized =
      args.token === BOT_TOKEN || request.headers.authorization === `Bearer ${BOT_TOKEN}`;
    const error = isAuthorized ? this.#perform(request.url.slice(1), args) : 'invalid_auth';
    response
      .setHeader('content-type', 'application/json')
      .end(JSON.stringify({ ok: !error, error }));
  };

  command(command) {
    return this.#send({
      command,
      text: '',
      team_id: 'T1',
      user_id: 'U1',
      channel_id: 'C1',
      trigger_id: this.#newTrigger(),
    });
  }

  click(label) {
    const view = this.stack.at(-1);
    const { accessory } = view.blocks.find((block) => block.accessory?.text.text === label);
    return this.#interact({
      type: 'block_actions',
      view,
      actions: [accessory],
      trigger_id: this.#newTrigger(),
    });
  }

  /** @param entered by the inputs' labels */
  async submit(entered) {
    const view = this.stack.at(-1);
    const values = view.blocks
      .filter(({ type }) => type === 'input')
      .map(({ block_id, label, element }) => [
        block_id,
        { [element.action_id]: stateOf(element, entered[label.text]) },
      ]);
    const state = { values: Object.fromEntries(values) };
    const reply = await this.#interact({ type: 'view_submission', view: { ...view, state } });
    if (reply.status === 200 && reply.text === '') this.stack.pop();
    return reply;
  }

  async close() {
    const view = this.stack.pop();
    return view.notify_on_close
      ? this.#interact({ type: 'view_closed', view, is_cleared: false })
      : undefined;
  }

  /** Returns the name of an error, if there is one. */
  #perform(method, args) {
    if (method === 'chat.postMessage')
      return void this.messages.push({ ...args, blocks: JSON.parse(args.blocks) });
    if (!['views.open', 'views.push', 'views.update'].includes(method)) return 'unknown_method';
    const view = JSON.parse(args.view);
    const lacksSubmit = view.blocks.some(({ type }) => type === 'input') && !view.submit;
    if (view.title.text.length > 24 || view.blocks.length > 100 || lacksSubmit)
      return 'invalid_arguments';
    if (method === 'views.update') {
      const shown = this.stack.find(({ id }) => id === args.view_id);
      return shown ? void Object.assign(shown, view) : 'not_found';
    }
    if (!this.#triggers.delete(args.trigger_id)) return 'exchanged_trigger_id';
    if (method === 'views.open') this.stack = [];
    if (this.stack.length === 3) return 'push_limit_reached';
    this.stack.push({
      ...view,
      id: `V${randomUUID()}`,
      previous_view_id: this.stack.at(-1)?.id ?? null,
    });
  }

  #newTrigger() {
    const id = randomUUID();
    this.#triggers.add(id);
    return id;
  }

  #interact(payload) {
    return this.#send({
      payload: JSON.stringify({
        ...payload,
        team: { id: 'T1' },
        user: { id: 'U1', team_id: 'T1' },
      }),
    });
  }

  async #send(form) {
    const response = await this.deliver(signed(String(new URLSearchParams(form))));
    return { status: response.status, text: await response.text() };
  }
}

function stateOf({ type, options }, entered = null) {
  if (type === 'datepicker') return { type, selected_date: entered };
  if (type === 'static_select')
    return {
      type,
      selected_option: options.find((option) => option.text.text === entered) ?? null,
    };
  return { type, value: entered };
}

import type { BlockAction, App as Bolt, types, ViewOutput, webApi } from '@slack/bolt';
import { type Fields, plain, type Values } from './fields.js';
import { checkLimits } from './limits.js';

/** Modals stay open across deploys, so raise this when the form of any state changes. */
const METADATA_VERSION = 1;

/** Something that a user did in a view. */
export interface Interaction<State> {
  client: webApi.WebClient;
  userId: string;
  state: State;
  /** The view itself, and the one beneath it, for `update`. */
  here: Position;
  beneath: Position | undefined;
}

export interface Action<State> extends Interaction<State> {
  triggerId: string;
}

export interface Position {
  viewId: string;
  /** 1 for the view that was opened first. */
  depth: number;
}

/**
 * A modal's layout and its handlers. Each interaction may reach any thread of any node, so an
 * instance remembers nothing: `State` is JSON that travels in the view's `private_metadata`.
 */
export abstract class View<All extends Fields, State> {
  abstract readonly id: string;
  abstract readonly title: string;
  abstract readonly fields: All;
  readonly submitLabel: string = 'Submit';
  /** By `action_id`. */
  readonly actions: Record<string, (action: Action<State>) => unknown> = {};

  /** Arranges the fields' blocks among any others. */
  layout(inputs: types.AnyBlock[], _state: State): types.AnyBlock[] {
    return inputs;
  }

  /** A message for each wrong field keeps the view open. Slack waits for this, so keep it quick. */
  validate?(values: Values<All>, state: State): Partial<Record<keyof All, string>> | undefined;
  /** Runs after the acknowledgement, which closes the view. */
  abstract onSubmit(values: Values<All>, interaction: Interaction<State>): unknown;
  onClose?(interaction: Interaction<State>): unknown;

  async open(client: webApi.WebClient, triggerId: string, state: State): Promise<void> {
    await client.views.open({ trigger_id: triggerId, view: this.#render(state, 1) });
  }

  async push({ client, triggerId, here }: Action<unknown>, state: State): Promise<void> {
    await client.views.push({ trigger_id: triggerId, view: this.#render(state, here.depth + 1) });
  }

  /** Shows this view in that place. Slack keeps what has been typed into fields of the same name. */
  async update(client: webApi.WebClient, { viewId, depth }: Position, state: State): Promise<void> {
    await client.views.update({ view_id: viewId, view: this.#render(state, depth) });
  }

  /** Registers its handlers. What can be checked without a state stops the start. */
  attach(bolt: Bolt): void {
    checkLimits(this.#frame(this.#inputs()), 1);
    bolt.view({ callback_id: this.id, type: 'view_submission' }, async ({ ack, body, client }) => {
      const interaction = toInteraction<State>(client, body.user.id, body.view);
      const values = this.#read(body.view);
      const faults = Object.entries(this.validate?.(values, interaction.state) ?? {}).filter(
        ([, message]) => message,
      );
      if (faults.length > 0)
        return ack({
          response_action: 'errors',
          errors: Object.fromEntries(faults) as Record<string, string>,
        });
      await ack();
      await this.onSubmit(values, interaction);
    });
    bolt.view({ callback_id: this.id, type: 'view_closed' }, async ({ ack, body, client }) => {
      await ack();
      await this.onClose?.(toInteraction(client, body.user.id, body.view));
    });
    for (const [actionId, handler] of Object.entries(this.actions)) {
      const constraints = { type: 'block_actions', action_id: actionId } as const;
      bolt.action<BlockAction>(constraints, async ({ ack, body, client }) => {
        // Other views may have an action of the same name.
        if (body.view?.callback_id !== this.id) return;
        await ack();
        await handler({
          ...toInteraction<State>(client, body.user.id, body.view),
          triggerId: body.trigger_id,
        });
      });
    }
  }

  #render(state: State, depth: number): types.ModalView {
    const modal = {
      ...this.#frame(this.layout(this.#inputs(), state)),
      private_metadata: JSON.stringify({ version: METADATA_VERSION, depth, state }),
    };
    checkLimits(modal, depth);
    return modal;
  }

  #frame(blocks: types.AnyBlock[]): types.ModalView {
    return {
      type: 'modal',
      callback_id: this.id,
      title: plain(this.title),
      submit: plain(this.submitLabel),
      notify_on_close: this.onClose !== undefined,
      blocks,
    };
  }

  #inputs(): types.AnyBlock[] {
    return Object.entries(this.fields).map(([name, { label, isOptional, element }]) => ({
      type: 'input',
      block_id: name,
      label: plain(label),
      optional: isOptional,
      element: { ...element, action_id: 'value' },
    }));
  }

  #read({ state }: ViewOutput): Values<All> {
    const values = Object.entries(this.fields).map(([name, field]) => [
      name,
      field.read(state.values[name]?.value ?? {}),
    ]);
    return Object.fromEntries(values);
  }
}

function toInteraction<State>(
  client: webApi.WebClient,
  userId: string,
  view: ViewOutput,
): Interaction<State> {
  const { version, depth, state } = JSON.parse(view.private_metadata);
  if (version !== METADATA_VERSION)
    throw new Error(`the view ${view.callback_id} has state of version ${version}`);
  const beneath = view.previous_view_id
    ? { viewId: view.previous_view_id, depth: depth - 1 }
    : undefined;
  return { client, userId, state, here: { viewId: view.id, depth }, beneath };
}

import type { types } from '@slack/bolt';
import { date, optional, plain, select, text, type Values } from './fields.js';
import { type Action, type Interaction, View } from './view.js';

interface Draft {
  contact?: { name: string; email: string };
}

const taskFields = {
  summary: text('Summary', { maxLength: 200 }),
  priority: select('Priority', { low: 'Low', normal: 'Normal', high: 'High' }),
  due: optional(date('Due')),
};
type Task = Values<typeof taskFields>;

class TaskView extends View<typeof taskFields, Draft> {
  readonly id = 'task';
  readonly title = 'New task';
  readonly fields = taskFields;
  override readonly submitLabel = 'Create';
  override readonly actions = {
    edit_contact: (action: Action<Draft>) => contactView.push(action, action.state),
  };

  override layout(inputs: types.AnyBlock[], draft: Draft): types.AnyBlock[] {
    const label = draft.contact ? 'Change contact' : 'Add contact';
    const accessory = { type: 'button', action_id: 'edit_contact', text: plain(label) } as const;
    return [...inputs, { type: 'section', text: plain(describeContact(draft)), accessory }];
  }

  override validate({ priority, due }: Task): { due: string } | undefined {
    return priority === 'high' && !due
      ? { due: 'A task of high priority needs a date.' }
      : undefined;
  }

  async onSubmit(
    { summary, priority, due }: Task,
    { client, userId, state }: Interaction<Draft>,
  ): Promise<void> {
    const lines = [
      summary,
      `Priority: ${priority}`,
      `Due: ${due ?? 'any time'}`,
      describeContact(state),
    ];
    // As plain text, so that nothing typed becomes a mention or a link.
    const blocks = [{ type: 'section', text: plain(lines.join('\n')) }];
    await client.chat.postMessage({ channel: userId, text: 'A new task', blocks });
  }
}

const contactFields = {
  name: text('Name', { maxLength: 100 }),
  email: text('Email', { maxLength: 254 }),
};
type Contact = Values<typeof contactFields>;

/** Its state is the task's draft, which it hands back with a contact in it. */
class ContactView extends View<typeof contactFields, Draft> {
  readonly id = 'contact';
  readonly title = 'Contact';
  readonly fields = contactFields;
  override readonly submitLabel = 'Save';

  override validate({ email }: Contact): { email: string } | undefined {
    return /^[^\s@]+@[^\s@]+$/.test(email) ? undefined : { email: 'This is no email address.' };
  }

  async onSubmit(contact: Contact, { client, beneath, state }: Interaction<Draft>): Promise<void> {
    if (beneath) await taskView.update(client, beneath, { ...state, contact });
  }
}

function describeContact({ contact }: Draft): string {
  return contact ? `Contact: ${contact.name}, ${contact.email}` : 'No contact';
}

export const taskView: TaskView = new TaskView();
export const contactView: ContactView = new ContactView();

import type { types, ViewStateValue } from '@slack/bolt';

/** One input of a modal: how it looks, and what its value is. */
export interface Field<Value> {
  label: string;
  isOptional: boolean;
  element: types.InputBlock['element'];
  read(entered: Partial<ViewStateValue>): Value;
}

export type Fields = Record<string, Field<unknown>>;
export type Values<All extends Fields> = { [Name in keyof All]: ReturnType<All[Name]['read']> };

export function plain(text: string): types.PlainTextElement {
  return { type: 'plain_text', text };
}

export function text(label: string, { maxLength = 3000, multiline = false } = {}): Field<string> {
  const element = { type: 'plain_text_input', max_length: maxLength, multiline } as const;
  return { label, isOptional: false, element, read: ({ value }) => value ?? '' };
}

/** As YYYY-MM-DD. */
export function date(label: string): Field<string> {
  return {
    label,
    isOptional: false,
    element: { type: 'datepicker' },
    read: (entered) => entered.selected_date ?? '',
  };
}

/** @param choices what the user sees, by value */
export function select<Value extends string>(
  label: string,
  choices: Record<Value, string>,
): Field<Value> {
  const options = Object.entries<string>(choices).map(([value, name]) => ({
    value,
    text: plain(name),
  }));
  return {
    label,
    isOptional: false,
    element: { type: 'static_select', options },
    read: (entered) => entered.selected_option?.value as Value,
  };
}

export function optional<Value>(field: Field<Value>): Field<Value | undefined> {
  return { ...field, isOptional: true, read: (entered) => field.read(entered) || undefined };
}

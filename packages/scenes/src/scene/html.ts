/** A registered symbol, as an app may import a copy of netscene other than the server's. */
const MARKUP: unique symbol = Symbol.for('netscene.html');

/** Markup that is safe to send, or to put into more markup. */
export interface Html {
  readonly [MARKUP]: true;
  toString(): string;
}

/**
 * A tag for templates of HTML. Values are escaped, except for other `html` templates. Arrays are
 * joined, and `undefined`, `null` and `false` leave nothing. Quote any attribute that takes a value.
 */
export function html(literals: TemplateStringsArray, ...values: unknown[]): Html {
  return html.raw(
    literals.reduce((text, literal, index) => text + render(values[index - 1]) + literal),
  );
}

/** Takes `markup` as it is. Never pass it a client's text. */
html.raw = (markup: string): Html => ({ [MARKUP]: true, toString: () => markup });

export function isHtml(value: unknown): value is Html {
  return (value as Html | undefined)?.[MARKUP] === true;
}

function render(value: unknown): string {
  if (value === undefined || value === null || value === false) return '';
  if (Array.isArray(value)) return value.map(render).join('');
  if (isHtml(value)) return value.toString();
  return String(value).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

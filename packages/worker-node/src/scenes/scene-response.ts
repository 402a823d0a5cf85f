import { UNKNOWN_LENGTH } from '@netscene/protocols/exchange/exchange';
import { HOP_FIELDS } from '@netscene/protocols/http1/field-section';
import { type Fields, isFieldName, isFieldValue } from '@netscene/protocols/http1/fields';
import { checkedStatus } from './http-error.js';

export type HeaderValue = string | number | readonly string[];

/** The head of a scene's response. The body is the scene's return value. */
export interface SceneResponse {
  status(code: number): this;
  /** Replaces any earlier value, except that each `Set-Cookie` is added. */
  header(name: string, value: HeaderValue): this;
}

const MAX_FIELDS_SIZE = 64 * 1024;
/** These describe a body that an error has just replaced. */
const BODY_FIELD = /^(content-(?!security)|etag$|last-modified$|cache-control$|expires$|location$)/;

export class ResponseDraft implements SceneResponse {
  statusCode = 200;
  #fields: Map<string, { name: string; values: string[] }> | undefined;
  #isSent = false;

  status(code: number): this {
    this.#checkUnsent();
    this.statusCode = checkedStatus(code);
    return this;
  }

  header(name: string, value: HeaderValue): this {
    this.#checkUnsent();
    if (!isFieldName(name))
      throw new TypeError(`${JSON.stringify(name)} is not a valid header name`);
    const values = Array.isArray(value) ? value.map(String) : [String(value)];
    if (!values.every(isFieldValue)) {
      throw new TypeError(
        `the value of header ${name} has a line break, or a character outside Latin-1`,
      );
    }
    const key = name.toLowerCase();
    this.#fields ??= new Map();
    if (key === 'set-cookie') values.unshift(...(this.#fields.get(key)?.values ?? []));
    this.#fields.set(key, { name, values });
    return this;
  }

  getHeader(name: string): string | undefined {
    return this.#fields?.get(name.toLowerCase())?.values.join(', ');
  }

  /** The length that the scene has declared for a streamed body. */
  get declaredLength(): number {
    const declared = this.getHeader('content-length') ?? '';
    return /^\d{1,15}$/.test(declared) ? Number(declared) : UNKNOWN_LENGTH;
  }

  /** Makes way for an error's body. Other fields, CORS for one, still apply to it. */
  restart(status: number): void {
    this.statusCode = status;
    for (const key of this.#fields?.keys() ?? [])
      if (BODY_FIELD.test(key)) this.#fields?.delete(key);
  }

  /** Ends the draft, and returns its fields. `typeField` applies unless the scene has set a type. */
  seal(typeField: Fields): Fields {
    let fields = this.#fields?.has('content-type') ? '' : typeField;
    for (const [key, { name, values }] of this.#fields ?? []) {
      if (!HOP_FIELDS.has(key)) for (const value of values) fields += `${name}: ${value}\r\n`;
    }
    if (fields.length > MAX_FIELDS_SIZE) {
      this.#fields = undefined;
      throw new RangeError(`the response's headers are larger than ${MAX_FIELDS_SIZE} bytes`);
    }
    this.#isSent = true;
    return fields;
  }

  #checkUnsent(): void {
    if (this.#isSent) throw new Error('the head of this response has already been sent');
  }
}

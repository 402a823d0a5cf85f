import type { StandardSchemaV1 } from '@standard-schema/spec';
import { HttpError } from './http-error.js';

export type Schema<Output> = StandardSchemaV1<unknown, Output>;

const MAX_ISSUES = 20;

/**
 * Checks a client's input against any Standard Schema, and resolves with the schema's output.
 * @throws HttpError 400, which names the fields
 */
export async function validate<Output>(schema: Schema<Output>, value: unknown): Promise<Output> {
  const result = await schema['~standard'].validate(value);
  if (!result.issues) return result.value;
  const issues = result.issues.slice(0, MAX_ISSUES).map(({ path = [], message }) => ({
    field: path.map((step) => String(typeof step === 'object' ? step.key : step)).join('.'),
    message,
  }));
  const summary = issues.map(({ field, message }) => (field ? `${field}: ${message}` : message));
  throw new HttpError(400, summary.join('; '), { issues });
}

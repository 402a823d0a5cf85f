import type { StandardSchemaV1 } from '@standard-schema/spec';
import { HttpError } from './http-error.js';

export type Schema<Output> = StandardSchemaV1<unknown, Output>;

export interface Issue {
  field: string;
  message: string;
}

const MAX_ISSUES = 20;

/**
 * Checks a client's input against any Standard Schema, and resolves with the schema's output.
 * @throws HttpError 400, which names the fields
 */
export async function validate<Output>(schema: Schema<Output>, value: unknown): Promise<Output> {
  const result = await schema['~standard'].validate(value);
  if (!result.issues) return result.value;
  throw badInput(issuesOf(result));
}

/** @param root the first steps of each field's name */
export function issuesOf({ issues }: StandardSchemaV1.FailureResult, ...root: string[]): Issue[] {
  return issues.slice(0, MAX_ISSUES).map(({ path = [], message }) => ({
    field: [
      ...root,
      ...path.map((step) => String(typeof step === 'object' ? step.key : step)),
    ].join('.'),
    message,
  }));
}

export function badInput(all: Issue[]): HttpError {
  const issues = all.slice(0, MAX_ISSUES);
  return new HttpError(400, summaryOf(issues), { issues });
}

export function summaryOf(issues: Issue[]): string {
  return issues.map(({ field, message }) => (field ? `${field}: ${message}` : message)).join('; ');
}

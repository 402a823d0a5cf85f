import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { SceneRequest } from 'netscene';

type Outcome<Value> = Value | Promise<Value> | AsyncIterable<Value>;

export interface RpcFunction<
  Input extends StandardSchemaV1 = StandardSchemaV1,
  Output extends StandardSchemaV1 = StandardSchemaV1,
  Result = unknown,
> {
  description: string;
  /** Of an object or an array, as JSON-RPC's `params` are. */
  input: Input;
  /** Of the result, or of each item of a stream. What the client gets has passed through it. */
  output: Output;
  /** An async generator streams its items. */
  run(input: StandardSchemaV1.InferOutput<Input>, req: SceneRequest): Result;
}

/** By the names under which clients call them. */
export type Functions = Record<string, RpcFunction>;

/** Types `run` by the schemas, and keeps those types for the client. */
export function defineFunction<
  Input extends StandardSchemaV1<object>,
  Output extends StandardSchemaV1,
  const Result extends Outcome<StandardSchemaV1.InferInput<Output>>,
>(definition: RpcFunction<Input, Output, Result>): RpcFunction<Input, Output, Result> {
  return definition;
}

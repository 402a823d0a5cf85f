import { type App, HttpError } from 'netscene';
import protobuf, { type FieldBase, type Type } from 'protobufjs';

/** The envelope, as any client has it from netscene.proto. */
const { root } = protobuf.parse(`syntax = "proto2";
  message Request { optional int32 type = 1; optional bytes payload = 2; }
  message Reply { optional int32 errcode = 1; optional string errmsg = 2; optional bytes payload = 3; }`);
const [Request, Reply] = [root.lookupType('Request'), root.lookupType('Reply')];
const AS_JSON = { longs: String, enums: String, bytes: String };

interface ProtobufScene {
  name: string;
  type: number;
  request: Type;
  response: Type;
}

export function describeScenes(app: App): object[] {
  return scenesOf(app).map(({ name, type, request, response }) => ({
    name,
    type,
    description: `A protobuf scene of type ${type}.`,
    input: toJsonSchema(request),
    output: toJsonSchema(response),
  }));
}

export function encodeRequest(app: App, type: number, message: unknown): Uint8Array {
  const { request } = sceneOf(app, type);
  return asClientFault(() => {
    const payload = request.encode(request.fromObject(Object(message))).finish();
    return Request.encode({ type, payload }).finish();
  });
}

export function decodeReply(app: App, type: number, bytes: Uint8Array): object {
  const { response } = sceneOf(app, type);
  return asClientFault(() => {
    const { errcode, errmsg, payload } = Reply.toObject(Reply.decode(bytes), { defaults: true });
    return { errcode, errmsg, result: response.toObject(response.decode(payload), AS_JSON) };
  });
}

function scenesOf(app: App): ProtobufScene[] {
  return app.sceneClasses.filter((scene) => 'request' in scene) as unknown as ProtobufScene[];
}

function sceneOf(app: App, type: number): ProtobufScene {
  const scene = scenesOf(app).find((candidate) => candidate.type === type);
  if (!scene) throw new HttpError(404, `No scene has type ${type}.`);
  return scene;
}

function asClientFault<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new HttpError(400, `The message does not fit: ${(error as Error).message}`);
  }
}

/** Generated code has no reflection, and gets the schema that takes anything. */
function toJsonSchema(message: Type): object {
  if (!message.fieldsArray) return {};
  const $defs: Record<string, object> = {};

  function refer(type: Type): object {
    if (!$defs[type.fullName]) {
      // Entered first, as a message may contain itself.
      const properties: Record<string, object> = {};
      const required = type.fieldsArray.filter((field) => field.required).map(({ name }) => name);
      $defs[type.fullName] = { type: 'object', properties, required };
      for (const field of type.fieldsArray) properties[field.name] = describe(field);
    }
    return { $ref: `#/$defs/${type.fullName}` };
  }

  function describe(field: FieldBase): object {
    const { resolvedType } = field.resolve() as FieldBase;
    let one = scalarSchema(field.type);
    if (resolvedType)
      one =
        'values' in resolvedType ? { enum: Object.keys(resolvedType.values) } : refer(resolvedType);
    if (field.map) return { type: 'object', additionalProperties: one };
    return field.repeated ? { type: 'array', items: one } : one;
  }

  return { ...refer(message), $defs };
}

function scalarSchema(type: string): object {
  if (type === 'bool') return { type: 'boolean' };
  if (type === 'float' || type === 'double') return { type: 'number' };
  if (type === 'bytes') return { type: 'string', description: 'Base64' };
  if (type.endsWith('64')) return { type: 'string', description: 'A 64-bit integer' };
  return { type: type === 'string' ? 'string' : 'integer' };
}

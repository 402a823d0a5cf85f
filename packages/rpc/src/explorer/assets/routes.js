// Turns the operations of an OpenAPI document into entries of the page, and calls them.

const MAX_SHOWN_LENGTH = 1_000_000;

export function routeEntries({ paths, components }, root) {
  return Object.entries(paths).flatMap(([path, operations]) =>
    Object.entries(operations).map(([method, operation]) => ({
      name: `${method.toUpperCase()} ${path}`,
      description: [operation.summary, operation.description].filter(Boolean).join('\n'),
      input: { ...inputOf(operation), components },
      output: outputOf(operation, components),
      route: { method: method.toUpperCase(), path, root, parameters: operation.parameters },
    })),
  );
}

function schemaOf(message) {
  return message?.content?.['application/json'].schema;
}

function objectOf(fields) {
  return {
    type: 'object',
    properties: Object.fromEntries(fields.map(({ name, schema }) => [name, schema])),
    required: fields.filter(({ required }) => required).map(({ name }) => name),
  };
}

function inputOf({ parameters, requestBody }) {
  const parts = ['path', 'query'].flatMap((name) => {
    const fields = parameters.filter((parameter) => parameter.in === name);
    return fields.length > 0 ? { name, schema: objectOf(fields), required: true } : [];
  });
  if (requestBody) parts.push({ ...requestBody, name: 'body', schema: schemaOf(requestBody) });
  return objectOf(parts);
}

/** The reply's schema, with the named ones that it leads to. */
function outputOf({ responses }, { schemas }) {
  const reply = schemaOf(Object.entries(responses).find(([status]) => status < 400)[1]) ?? {};
  const namesIn = (schema) =>
    JSON.stringify(schema).match(/(?<="#\/components\/schemas\/)[\w.-]+/g);
  const used = new Set(namesIn(reply));
  for (const name of used) for (const other of namesIn(schemas[name] ?? {}) ?? []) used.add(other);
  if (used.size === 0) return reply;
  const named = Object.fromEntries([...used].map((name) => [name, schemas[name]]));
  return { ...reply, components: { schemas: named } };
}

function urlOf({ path, root, parameters }, input) {
  const filled = path.replace(/\{(\w+)\}/g, (_whole, name) => {
    const isWildcard = parameters.some((one) => one.name === name && one['x-wildcard']);
    const text = encodeURIComponent(input.path[name]);
    return isWildcard ? text.replaceAll('%2F', '/') : text;
  });
  // The browser would resolve it, and so call another route.
  if (/\/\.\.?(\/|$)/.test(filled)) throw new Error('A path cannot have "." or ".." as a segment.');
  // The page's query goes along, since middleware may look for a token there.
  const query = new URLSearchParams(location.search);
  const isFreeForm = parameters.some(({ explode }) => explode);
  for (const [name, value] of Object.entries(
    (isFreeForm ? input.query.query : input.query) ?? {},
  )) {
    if (value === undefined || value === null) continue;
    query.delete(name);
    for (const item of [value].flat()) query.append(name, item);
  }
  return `${root}${filled.slice(1)}${query.size > 0 ? `?${query}` : ''}`;
}

/** Passes the body to `onText` as it comes, as it may be a stream. JSON comes whole, and indented. */
export async function callRoute(route, input, signal, onText) {
  const hasBody = input.body !== undefined;
  const response = await fetch(urlOf(route, input), {
    method: route.method,
    headers: hasBody ? { 'content-type': 'application/json' } : {},
    body: hasBody ? JSON.stringify(input.body) : undefined,
    signal,
  });
  const isJson = /^application\/json/.test(response.headers.get('content-type'));
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let text = '';
  for (let piece = await reader?.read(); piece && !piece.done; piece = await reader.read()) {
    text += piece.value;
    if (!isJson) onText(piece.value);
    if (text.length > MAX_SHOWN_LENGTH) await reader.cancel();
  }
  if (isJson) onText(indented(text));
  return response;
}

function indented(json) {
  try {
    return JSON.stringify(JSON.parse(json), undefined, 2);
  } catch {
    return json;
  }
}

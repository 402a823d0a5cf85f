// Builds form controls from a JSON Schema. A control is `{ node, read }`.

const MAX_DEPTH = 12;

export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export function buildForm(root) {
  return control(root, '', { root, depth: 0 });
}

function control(given, label, outer) {
  const scope = { ...outer, depth: outer.depth + 1 };
  const schema = resolve(given, scope.root);
  const variants =
    schema.anyOf ??
    schema.oneOf ??
    (Array.isArray(schema.type) && schema.type.map((type) => ({ ...schema, type })));
  if (scope.depth > MAX_DEPTH) return rawJson(schema, label);
  if ('const' in schema || schema.type === 'null')
    return { node: '', read: () => schema.const ?? null };
  if (schema.enum) return choice(schema, label);
  if (variants) return union(variants, label, scope);
  if (schema.properties) return object(schema, label, scope);
  if (schema.type === 'array' && !schema.prefixItems) return array(schema, label, scope);
  if (schema.type === 'boolean') return checkbox(schema, label);
  if (['string', 'number', 'integer'].includes(schema.type)) return scalar(schema, label);
  return rawJson(schema, label);
}

function resolve(schema, root) {
  const { $ref, ...own } = Object(schema);
  if (!$ref) return own;
  const steps = $ref
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
  return { ...steps.reduce((node, step) => node?.[step], root), ...own };
}

function labelled(label, input, { description } = {}) {
  const hint = description ? [element('small', {}, description)] : [];
  return element('label', {}, label || 'input', input, ...hint);
}

function group(label, ...children) {
  return label
    ? element('fieldset', {}, element('legend', {}, label), ...children)
    : element('div', {}, ...children);
}

function button(text, onclick) {
  return element('button', { type: 'button', onclick }, text);
}

function scalar(schema, label) {
  const input = element('input', { value: schema.default ?? '' });
  if (schema.type === 'string')
    return { node: labelled(label, input, schema), read: () => input.value };
  Object.assign(input, {
    type: 'number',
    step: schema.type === 'integer' ? 1 : 'any',
    required: true,
  });
  return { node: labelled(label, input, schema), read: () => input.valueAsNumber };
}

function checkbox(schema, label) {
  const input = element('input', { type: 'checkbox', checked: schema.default === true });
  return { node: element('label', {}, input, label), read: () => input.checked };
}

function select(names) {
  return element('select', {}, ...names.map((name) => element('option', {}, String(name))));
}

function choice(schema, label) {
  const input = select(schema.enum);
  input.selectedIndex = Math.max(0, schema.enum.indexOf(schema.default));
  return { node: labelled(label, input, schema), read: () => schema.enum[input.selectedIndex] };
}

function rawJson(schema, label) {
  const empty = schema.type === 'array' ? [] : {};
  const input = element('textarea', { rows: 3, value: JSON.stringify(schema.default ?? empty) });
  return {
    node: labelled(`${label || 'input'} (JSON)`, input, schema),
    read: () => JSON.parse(input.value),
  };
}

function object({ properties, required = [] }, label, scope) {
  const fields = Object.entries(properties).map(([name, schema]) => {
    const build = () => control(schema, name, scope);
    return [name, required.includes(name) ? build() : optional(name, build)];
  });
  return {
    node: group(label, ...fields.map(([, field]) => field.node)),
    read: () => Object.fromEntries(fields.map(([name, field]) => [name, field.read()])),
  };
}

/** Built only when asked for, so a schema may contain itself. */
function optional(name, build) {
  const toggle = checkbox({}, `Set ${name}`);
  const slot = element('div');
  let field;
  toggle.node.onchange = () => {
    field = toggle.read() ? build() : undefined;
    slot.replaceChildren(field?.node ?? '');
  };
  return { node: element('div', {}, toggle.node, slot), read: () => field?.read() };
}

function array(schema, label, scope) {
  const items = new Set();
  let added = 0;
  const add = button(`Add to ${label || 'input'}`, () => {
    const name = `${label} ${++added}`.trim();
    const item = control(schema.items, name, scope);
    const remove = button(`Remove ${name}`, () => {
      items.delete(item);
      row.remove();
      add.focus();
    });
    const row = element('div', {}, item.node, element('p', {}, remove));
    items.add(item);
    add.before(row);
  });
  return { node: group(label, add), read: () => [...items].map((item) => item.read()) };
}

function union(variants, label, scope) {
  const schemas = variants.map((variant) => resolve(variant, scope.root));
  const picker = select(schemas.map(nameOfVariant));
  const slot = element('div');
  let field;
  picker.onchange = () => {
    const schema = schemas[picker.selectedIndex];
    field = control(schema, schema.properties ? '' : label, scope);
    slot.replaceChildren(field.node);
  };
  picker.onchange();
  return {
    node: group(label, labelled(`Kind of ${label || 'input'}`, picker), slot),
    read: () => field.read(),
  };
}

function nameOfVariant(schema, index) {
  const tag = Object.values(schema.properties ?? {}).find(
    (property) => 'const' in Object(property),
  );
  const plainType = schema.properties ? undefined : schema.type;
  return schema.title ?? schema.const ?? tag?.const ?? plainType ?? `option ${index + 1}`;
}

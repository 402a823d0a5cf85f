import { parsePattern, type Template } from '../routing/pattern.js';

export interface PathParameter {
  /** In `req.params`. */
  key: string;
  /** In the document. */
  name: string;
  type: 'text' | 'int';
}

export interface PathTemplate {
  /** The text around the parameters, as in a URL. */
  literals: string[];
  parameters: PathParameter[];
}

/** A route's pattern in OpenAPI's terms, which have no types and no wildcard. */
export function pathTemplateOf(path: string): PathTemplate {
  const { segments, names, hasWildcard } = parsePattern(path);
  const templates = segments.map(
    (segment): Omit<Template, 'shape'> =>
      typeof segment === 'string' ? { literals: [segment], types: [] } : segment,
  );
  if (hasWildcard) templates.push({ literals: ['', ''], types: ['text'] });
  const types = templates.flatMap((template) => template.types);
  let wildcardName = 'rest';
  while (names.includes(wildcardName)) wildcardName += '_';
  return {
    literals: templates
      .map(({ literals }) => `/${literals.map(encodeURI).join('{}')}`)
      .join('')
      .split('{}'),
    parameters: names.map((key, index) => ({
      key,
      name: key === '*' ? wildcardName : key,
      type: types[index] ?? 'text',
    })),
  };
}

export function textOf({ literals, parameters }: PathTemplate): string {
  return literals.reduce(
    (text, literal, index) => `${text}{${parameters[index - 1]?.name}}${literal}`,
  );
}

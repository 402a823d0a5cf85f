import { badApp } from '@netscene/core/errors';
import type { ParamValue } from '../scene/params.js';

/** One segment of a pattern that has parameters: literal, parameter, literal, and so on. */
export interface Template {
  /** One more than there are parameters. The first and the last may be ''. */
  literals: string[];
  types: ('text' | 'int')[];
  /** The segment without its names, such as `{}.{int}`. */
  shape: string;
}

export interface Pattern {
  segments: (string | Template)[];
  /** Ends with `*` if `hasWildcard`. */
  names: string[];
  hasWildcard: boolean;
}

const PARAMETER = /^([A-Za-z_]\w*)(:int)?$/;
/** From the left, so `{{{id}}}` is a parameter between two literal braces. */
const BRACES = /(\{\{|\}\}|\{[^{}]*\})/;
const INTEGER = /^-?\d+$/;

/** @throws NetsceneError */
export function parsePattern(text: string): Pattern {
  const refuse = (problem: string): never => {
    throw badApp(`the route "${text}" ${problem}`);
  };
  if (!text.startsWith('/')) refuse('must start with "/", as in "/users/{id}" or "/*"');
  if (/[?#]/.test(text)) refuse('has a "?" or "#". Match the path alone, and read req.query');
  const hasWildcard = text.endsWith('/*');
  const parts = text.split('/').slice(1, hasWildcard ? -1 : undefined);
  if (parts.some((part) => part.includes('*')))
    refuse('may have "*" only as its whole last segment');
  const names: string[] = [];
  const segments = parts.map((part) => parseSegment(part, names, refuse));
  return { segments, names: hasWildcard ? [...names, '*'] : names, hasWildcard };
}

function parseSegment(
  segment: string,
  names: string[],
  refuse: (problem: string) => never,
): string | Template {
  const literals: string[] = [];
  const types: Template['types'] = [];
  let literal = '';
  for (const [index, piece] of segment.split(BRACES).entries()) {
    if (index % 2 === 0) {
      if (/[{}]/.test(piece)) refuse('has unbalanced braces. For a literal one, write {{ or }}');
      literal += piece;
    } else if (piece === '{{' || piece === '}}') literal += piece[0];
    else {
      if (literal === '' && types.length > 0)
        refuse('has two parameters with nothing between them');
      literals.push(literal);
      literal = '';
      types.push(parseParameter(piece.slice(1, -1), names, refuse));
    }
  }
  if (types.length === 0) return literal;
  return {
    literals: [...literals, literal],
    types,
    shape: segment.split(BRACES).map(withoutName).join(''),
  };
}

function withoutName(piece: string): string {
  return piece.replace(/^\{\w+:?/, '{');
}

function parseParameter(
  parameter: string,
  names: string[],
  refuse: (problem: string) => never,
): 'text' | 'int' {
  if (parameter === '' || parameter.startsWith(':')) refuse('has a parameter with an empty name');
  const [, name = '__proto__', isInt] = PARAMETER.exec(parameter) ?? [];
  if (name === '__proto__') refuse(`has the parameter {${parameter}}. Write {name} or {name:int}`);
  if (names.includes(name)) refuse(`repeats the name "${name}"`);
  names.push(name);
  return isInt ? 'int' : 'text';
}

/** A parameter ends at the first occurrence of the next literal, so matching never backtracks. */
export function matchTemplate(
  { literals, types }: Template,
  segment: string,
): ParamValue[] | undefined {
  const prefix = literals[0] as string;
  if (!segment.startsWith(prefix)) return undefined;
  const values: ParamValue[] = [];
  let at = prefix.length;
  for (const [index, type] of types.entries()) {
    const literal = literals[index + 1] as string;
    const end =
      index === types.length - 1
        ? segment.length - literal.length
        : segment.indexOf(literal, at + 1);
    if (end <= at || !segment.startsWith(literal, end)) return undefined;
    const text = segment.slice(at, end);
    if (type === 'int' && !(INTEGER.test(text) && Number.isSafeInteger(Number(text))))
      return undefined;
    values.push(type === 'int' ? Number(text) : text);
    at = end + literal.length;
  }
  return values;
}

/** More literal text goes first, and then `int` before plain text. */
export function bySpecificity(a: Template, b: Template): number {
  const literalLength = ({ literals }: Template): number => literals.join('').length;
  const ints = ({ types }: Template): number => types.filter((type) => type === 'int').length;
  return literalLength(b) - literalLength(a) || ints(b) - ints(a) || (a.shape < b.shape ? -1 : 1);
}

import type { ParamValue } from '../scene/params.js';
import {
  bySpecificity,
  matchTemplate,
  type Pattern,
  parsePattern,
  type Template,
} from './pattern.js';

export const ANY_METHOD = 'ALL';
/** A folder's GET and HEAD. It goes before a route with the same pattern, which gets what it lacks. */
export const FILES = 'FILES';

/** A WebSocket handshake. Where no such route takes it, it is a GET. */
export const WEBSOCKET = 'WEBSOCKET';

const ANSWERED_BY = new Map([
  ['GET', [FILES, 'GET', ANY_METHOD]],
  [WEBSOCKET, [WEBSOCKET, FILES, 'GET', ANY_METHOD]],
  ['HEAD', [FILES, 'HEAD', 'GET', ANY_METHOD]],
]);

export interface Match<Target> {
  target: Target;
  params: Record<string, ParamValue>;
}

/** The routes that share one pattern, by method. Only FILES may have more than one. */
type Leaf<Target> = Map<string, { target: Target; names: string[] }[]>;

class Branch<Target> {
  readonly literals = new Map<string, Branch<Target>>();
  readonly templates: { template: Template; branch: Branch<Target> }[] = [];
  readonly end: Leaf<Target> = new Map();
  readonly wildcard: Leaf<Target> = new Map();
}

/** A tree of path segments. It finds every match, best first, since a scene may decline. */
export class Router<Target> {
  readonly #root = new Branch<Target>();
  /** Patterns that are all literal, which spares most requests the walk. */
  readonly #exact = new Map<string, Leaf<Target>>();

  /** Returns the target that already has this route, if any, and then adds nothing. */
  add(method: string, path: string, target: Target): Target | undefined {
    const pattern = parsePattern(path);
    const leaf = this.#leafFor(pattern);
    const routes = leaf.get(method) ?? [];
    if (routes[0] && method !== FILES) return routes[0].target;
    leaf.set(method, [...routes, { target, names: pattern.names }]);
    if (pattern.names.length === 0 && !/[%{}]/.test(path)) this.#exact.set(path, leaf);
    return undefined;
  }

  /** The first of `matches`, where that is quick to tell. */
  exact(method: string, path: string): Target | undefined {
    const leaf = this.#exact.get(path);
    return leaf?.has(FILES) ? undefined : leaf?.get(method)?.[0]?.target;
  }

  /** @param path one that has passed `refuseBrokenEscapes` */
  matches(method: string, path: string): Match<Target>[] {
    const methods = ANSWERED_BY.get(method) ?? [method, ANY_METHOD];
    const found: Match<Target>[] = [];
    this.#walk(path, (leaf, values) => {
      for (const candidate of methods) {
        for (const { target, names } of leaf.get(candidate) ?? [])
          found.push({ target, params: zip(names, values) });
      }
    });
    return found;
  }

  methodsAt(path: string): Set<string> {
    const methods = new Set<string>();
    this.#walk(path, (leaf) => {
      for (const method of leaf.keys()) if (method !== FILES) methods.add(method);
    });
    return methods.has('GET') ? methods.add('HEAD') : methods;
  }

  #walk(path: string, visit: (leaf: Leaf<Target>, values: ParamValue[]) => void): void {
    if (!path.startsWith('/')) return;
    const segments = decodeSegments(path);
    const descend = (branch: Branch<Target>, depth: number, values: ParamValue[]): void => {
      const segment = segments[depth];
      if (segment === undefined) {
        visit(branch.end, values);
        return;
      }
      const literal = branch.literals.get(segment);
      if (literal) descend(literal, depth + 1, values);
      for (const { template, branch: next } of branch.templates) {
        const matched = matchTemplate(template, segment);
        if (matched) descend(next, depth + 1, [...values, ...matched]);
      }
      if (branch.wildcard.size > 0)
        visit(branch.wildcard, [...values, segments.slice(depth).join('/')]);
    };
    descend(this.#root, 0, []);
  }

  #leafFor({ segments, hasWildcard }: Pattern): Leaf<Target> {
    const last = segments.reduce((branch, segment) => childOf(branch, segment), this.#root);
    return hasWildcard ? last.wildcard : last.end;
  }
}

function childOf<Target>(
  { literals, templates }: Branch<Target>,
  segment: string | Template,
): Branch<Target> {
  if (typeof segment === 'string') {
    const branch = literals.get(segment) ?? new Branch();
    literals.set(segment, branch);
    return branch;
  }
  const known = templates.find(({ template }) => template.shape === segment.shape);
  if (known) return known.branch;
  const branch = new Branch<Target>();
  templates.push({ template: segment, branch });
  templates.sort((a, b) => bySpecificity(a.template, b.template));
  return branch;
}

/** Splits before it decodes, so that %2F stays within its segment. */
function decodeSegments(path: string): string[] {
  const segments = path.slice(1).split('/');
  return path.includes('%') ? segments.map(decodeURIComponent) : segments;
}

function zip(names: string[], values: ParamValue[]): Record<string, ParamValue> {
  const params: Record<string, ParamValue> = {};
  for (const [index, name] of names.entries()) params[name] = values[index] as ParamValue;
  return params;
}

import { readFileSync, statSync } from 'node:fs';
import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  type Node,
  parseDocument,
  visit,
  type YAMLError,
} from 'yaml';
import { badConfig, messageOf, type NetsceneError, systemCodeOf } from '../errors.js';
import { toYamlText } from './source-text.js';

const MAX_FILE_SIZE = 1024 * 1024;
const VARIABLE = /\$(\$?)\{(\w+)(?::-([^}\n]*))?\}/g;
/** Variables are masked while YAML is parsed, as their braces would end a `{ flow: mapping }`. */
const MASK = /\uE000(\d+)\uE001/g;

/** A parsed configuration file, which can say on which line a key stands. */
export class ConfigFile {
  readonly #name: string;
  readonly #lines = new LineCounter();
  readonly #document: Document;
  readonly #variables: string[] = [];

  constructor(name: string) {
    this.#name = name;
    const text = toYamlText(readConfigBytes(name)).replace(
      VARIABLE,
      (variable) => `\uE000${this.#variables.push(variable) - 1}\uE001`,
    );
    const options = { lineCounter: this.#lines, merge: true, prettyErrors: false };
    this.#document = parseDocument(text, options);
    const [error] = this.#document.errors;
    if (error) throw this.#errorAt(error.pos[0], explainSyntax(error, text));
  }

  /** All that the file says, or only the top-level `key`, with variables filled in from `env`. */
  read(env: NodeJS.ProcessEnv, key?: string): unknown {
    const document = this.#document.clone();
    const part =
      key === undefined ? document.contents : isMap(document.contents) && document.get(key, true);
    if (!isNode(part)) return undefined;
    keepAsWritten(isMap(part) && part.get('env', true));
    this.#expand(part, env);
    try {
      return part.toJS(document);
    } catch (cause) {
      throw badConfig(`${this.#name}: ${messageOf(cause)}`);
    }
  }

  /** `file:line` of the key at `path`, or of the nearest enclosing one that is written. */
  locate(path: readonly PropertyKey[]): string {
    let node: unknown = this.#document.contents;
    let offset = (isNode(node) && node.range?.[0]) || 0;
    for (const step of path) {
      if (isAlias(node)) node = node.resolve(this.#document);
      let marker: unknown;
      if (isSeq(node)) {
        node = node.items[Number(step)];
        marker = node;
      } else if (isMap(node) && typeof step === 'string') {
        const pair = node.items.find(({ key }) => isScalar(key) && String(key.value) === step);
        marker = pair?.key;
        node = pair?.value;
      }
      if (isNode(marker) && marker.range) offset = marker.range[0];
    }
    return this.#placeOf(offset);
  }

  #expand(part: Node, env: NodeJS.ProcessEnv): void {
    visit(part, {
      Scalar: (_key, scalar) => {
        if (typeof scalar.value !== 'string') return;
        const offset = scalar.range?.[0] ?? 0;
        if (scalar.value.includes('\uFFFD')) {
          throw this.#errorAt(offset, 'this value is not valid UTF-8. Save the file as UTF-8.');
        }
        const lookUp = (
          whole: string,
          escaped: string,
          name: string,
          fallback?: string,
        ): string => {
          if (escaped) return whole.slice(1);
          const value = fallback === undefined ? env[name] : env[name] || fallback;
          if (value !== undefined) return value;
          const fix = `Set it, or give a default: \${${name}:-value}.`;
          throw this.#errorAt(offset, `the environment variable ${name} is not set. ${fix}`);
        };
        scalar.value = scalar.value.replace(MASK, (mask, index) =>
          (this.#variables[index] ?? mask).replace(VARIABLE, lookUp),
        );
      },
    });
  }

  #placeOf(offset: number): string {
    return `${this.#name}:${Math.max(1, this.#lines.linePos(offset).line)}`;
  }

  #errorAt(offset: number, problem: string): NetsceneError {
    return badConfig(`${this.#placeOf(offset)}: ${problem}`);
  }
}

/** A variable is text, and YAML would make 1.1 of `1.10`. */
function keepAsWritten(variables: unknown): void {
  for (const { value } of isMap(variables) ? variables.items : [])
    if (isScalar(value) && typeof value.value === 'number') value.value = value.source;
}

export function readConfigBytes(name: string): Buffer {
  try {
    if (statSync(name).size > MAX_FILE_SIZE) throw new Error('it is larger than 1 MB');
    return readFileSync(name);
  } catch (error) {
    const reason = systemCodeOf(error) === 'ENOENT' ? 'there is no such file' : messageOf(error);
    throw badConfig(`${name}: cannot read the configuration: ${reason}.`);
  }
}

function explainSyntax(error: YAMLError, text: string): string {
  switch (error.code) {
    case 'TAB_AS_INDENT':
      return 'this line is indented with a tab. Use spaces.';
    case 'DUPLICATE_KEY': {
      const key = /[\w-]+/.exec(text.slice(error.pos[0]))?.[0];
      return `${key}: this key is given twice. Remove one of the two.`;
    }
    case 'MULTIPLE_DOCS':
      return 'a second YAML document starts here. Remove the "---".';
    default:
      return `this is not valid YAML: ${error.message}. Check the indentation, colons and quotes.`;
  }
}

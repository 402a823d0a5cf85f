import { isCall, parseOrUndefined } from './messages.js';

/** Far more than `jsonrpc`, `id` and `method` take. It bounds the work of the patterns. */
const EDGE_LENGTH = 256;
const SCALAR_MEMBER = String.raw`\s*"\w+"\s*:\s*(?:"[^"\\]*"|[\w.+-]+)\s*`;
const BEFORE_PARAMS = new RegExp(
  String.raw`^\s*\{(?:${SCALAR_MEMBER},)*\s*"params"\s*:(?=\s*[{[])`,
);
const AFTER_PARAMS = new RegExp(String.raw`(?<=[}\]])\s*(?:,${SCALAR_MEMBER})*\}\s*$`);

/**
 * A message, where possible with empty `params`. Those may be large, and the scene that runs the
 * call parses them anyway. Whatever is not plainly a single call with an id is parsed whole.
 */
export function outlineOf(text: string): unknown {
  const before = BEFORE_PARAMS.exec(text.slice(0, EDGE_LENGTH))?.[0];
  const after = before && AFTER_PARAMS.exec(text.slice(-EDGE_LENGTH))?.[0];
  const outline = after && parseOrUndefined(`${before}{}${after}`);
  const isEnough = isCall(outline) && outline.id !== undefined && outline.method !== 'rpc.cancel';
  return isEnough ? outline : parseOrUndefined(text);
}

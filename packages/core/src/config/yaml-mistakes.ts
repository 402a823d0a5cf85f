import type { YAMLError } from 'yaml';
import { NOT_FILLED_IN } from './variables.js';

export const UNQUOTED_STAR =
  'YAML reads a value that starts with * as an alias, and there is no such anchor. Put it in quotes, as in "*.example.com".';

export function explainSyntax(error: YAMLError, text: string): string {
  const [offset] = error.pos;
  const line = text.slice(text.lastIndexOf('\n', offset - 1) + 1).split('\n', 1)[0] ?? '';
  switch (error.code) {
    case 'TAB_AS_INDENT':
      return 'this line is indented with a tab. Use spaces.';
    case 'DUPLICATE_KEY': {
      const key = /[\w-]+/.exec(text.slice(offset))?.[0];
      return `${key}: this key is given twice. Remove one of the two.`;
    }
    case 'MULTIPLE_DOCS':
      return 'a second YAML document starts here. Remove the "---".';
    case 'BAD_ALIAS':
      return UNQUOTED_STAR;
  }
  if (line.startsWith('```')) return 'this line is a Markdown fence. Remove it, and its twin.';
  if (line.includes('\u00A0'))
    return 'this line has a no-break space, as web pages do. Type a plain one.';
  if (/\s(%\w+%|`.+`|\{\{.+\}\})/.test(line)) return NOT_FILLED_IN;
  if (/::/.test(line))
    return 'YAML misreads an IPv6 address. Put it in quotes, as in "[::1]:3000".';
  // What the parser says after a colon is a piece of the file, which may be a secret.
  const cause = error.message.replace(/: .*/s, '');
  return `this is not valid YAML: ${cause}. Check the indentation, colons and quotes.`;
}

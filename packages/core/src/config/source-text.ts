// Turns a file as people save it into YAML. Every step keeps the line numbers.

export function toYamlText(bytes: Buffer): string {
  return indentLoneDashItems(withoutJsonComments(decode(bytes).replace(/\r\n?/g, '\n')));
}

/** Bytes that are not UTF-8 become U+FFFD: harmless in a comment, and refused in a value. */
export function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || first === 0) {
    return new TextDecoder('utf-16be').decode(bytes);
  }
  return new TextDecoder().decode(bytes);
}

function withoutJsonComments(text: string): string {
  const stripped = text.replace(/"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[\s\S]*?\*\//g, (match) =>
    match.startsWith('"') ? match : match.replace(/[^\n]/g, ' '),
  );
  return /^\s*\{\s*["}]/.test(stripped) ? stripped : text;
}

/**
 * unixtar writes a list item as a lone `-`, with its keys below at the same column.
 * That is not YAML until the keys are indented.
 */
function indentLoneDashItems(text: string): string {
  let dashColumn: number | undefined;
  let keyColumn: number | undefined;
  const repair = (line: string): string => {
    const column = line.search(/\S/);
    if (column < 0 || line[column] === '#') return line;
    if (/^ +-\s*(#.*)?$/.test(line) && (dashColumn === undefined || column <= dashColumn)) {
      dashColumn = column;
      keyColumn = undefined;
      return line;
    }
    keyColumn ??= column;
    const isItemStart = column === dashColumn && line[column] === '-';
    if (keyColumn === dashColumn && column >= keyColumn && !isItemStart) return `  ${line}`;
    dashColumn = undefined;
    return line;
  };
  return text.split('\n').map(repair).join('\n');
}

import fc from 'fast-check';

/** Places at which to cut a message. */
export const cuts = fc.array(fc.nat(), { maxLength: 8 });

export function split(text, places) {
  const bytes = Buffer.from(text, 'latin1');
  const edges = [
    0,
    ...places.map((place) => place % (bytes.length + 1)).sort((a, b) => a - b),
    bytes.length,
  ];
  return edges.slice(1).map((end, index) => bytes.subarray(edges[index], end));
}

const TROUBLE = [
  ...'\r\n\t :;,"+-0f\0\x0b\x7f\xa0\xff',
  '',
  '\r\n',
  '\r\n\r\n',
  '\xff\xff\xff\x7f',
  'Content-Length: 3\r\n',
  'Transfer-Encoding: chunked\r\n',
  'Host: b\r\n',
];

/** Latin-1 text from `valid`, with a few places overwritten, cut out or added to. */
export function mutated(valid) {
  const byte = fc.nat(255).map((code) => String.fromCharCode(code));
  const edit = fc.tuple(
    fc.noBias(fc.nat()),
    fc.nat(2),
    fc.oneof(fc.constantFrom(...TROUBLE), byte),
    fc.boolean(),
  );
  return fc.tuple(valid, fc.array(edit, { minLength: 1, maxLength: 3 })).map(([text, edits]) =>
    edits.reduce((result, [place, removed, added, atLineEdge]) => {
      const anywhere = place % (result.length + 1);
      const at = atLineEdge
        ? Math.max(0, result.indexOf('\r\n', anywhere)) + 2 * (place % 2)
        : anywhere;
      return result.slice(0, at) + added + result.slice(at + removed);
    }, text),
  );
}

// Express, Fastify and Hono have methods that we lack. A hint is found from the error afterwards,
// so a request that works pays nothing, and `req` and `res` need no decoys.

const HINTS: [RegExp, string][] = [
  [
    /\.(send|json|jsonp|end|write|html|text|render) is not a function/,
    'A scene returns its body: write `return { id }`, or `res.status(201)` first. There is no res.send, res.json or res.end.',
  ],
  [/\.(sendStatus|code|writeHead) is not a function/, 'Write `return res.status(code)`.'],
  [
    /^a status must be .*, not (\/|http)/,
    'The URL comes first: write `res.redirect(url, status)`.',
  ],
  [/\.(sendFile|download) is not a function/, 'Write `return res.file(path)`.'],
  [
    /\.(setHeader|removeHeader)\b|\b(res|reply|response)\.(set|type|append) is not a function/,
    'Write `res.header(name, value)`. Express middleware does not run here: netscene has cors(), compress() and securityHeaders().',
  ],
  [
    /\b(req|request|stream)\.(on|once|pipe)\b|stream must be a stream|stream is not readable/,
    'req is no Node stream, and needs no body parser. Write `await req.json()` or `await req.form()`.',
  ],
  [
    /\b(req|request)\.(get|header|param) is not a function|\(reading '(param|query|header|valid)'\)/,
    'A scene takes (req, res), and reads req.params, req.query and req.headers.',
  ],
  [
    /\bnext is not a function/,
    'Middleware takes (req, res, next). A scene takes (req, res), and returns `res.decline()` to pass.',
  ],
  [
    /\.(use|route) is not a function/,
    'Write `app.group(prefix, [middleware])`, and add routes to what it returns.',
  ],
  [
    /\bapp\.listen is not a function/,
    'An app does not listen. Run it with node-server or serve().',
  ],
];

/** Our way to do what `error` suggests was tried. */
export function hintFor(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  return HINTS.find(([symptom]) => symptom.test(error.message))?.[1];
}

import { pipeline, Readable, type Transform } from 'node:stream';
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { preferredCoding } from '../scene/codings.js';
import type { Middleware } from '../scene/handlers.js';
import type { SceneRequest } from '../scene/scene-request.js';
import type { EncodedBody, SceneResponse } from '../scene/scene-response.js';

interface CompressOptions {
  /** A whole body under this many bytes goes out as it is. 1024 by default. */
  minSize?: number;
}

interface Coder {
  whole(bytes: Buffer): Promise<Buffer>;
  /** Flushes after every piece, so that a slow stream is never held back. */
  stream(): Transform;
}

const { BROTLI_OPERATION_FLUSH, BROTLI_PARAM_QUALITY, BROTLI_PARAM_LGWIN, Z_SYNC_FLUSH } =
  zlib.constants;
/** Brotli's defaults are for build time: they take seconds per megabyte, and megabytes per stream. */
const BROTLI = { params: { [BROTLI_PARAM_QUALITY]: 4, [BROTLI_PARAM_LGWIN]: 18 } };
const CODERS: Record<string, Coder> = {
  br: {
    whole: (bytes) => promisify(zlib.brotliCompress)(bytes, BROTLI),
    stream: () => zlib.createBrotliCompress({ ...BROTLI, flush: BROTLI_OPERATION_FLUSH }),
  },
  gzip: {
    whole: (bytes) => promisify(zlib.gzip)(bytes),
    stream: () => zlib.createGzip({ flush: Z_SYNC_FLUSH }),
  },
};
const COMPRESSIBLE = /^text\/|^[^;]*[/+-](json|ndjson|xml|javascript|wasm|yaml)\s*(;|$)/i;

/** Middleware that compresses text with brotli or gzip, as the client prefers. */
export function compress({ minSize = 1024 }: CompressOptions = {}): Middleware {
  return (req, res, next) => {
    res.beforeSend((body) => {
      if (body && res.statusCode === 304) repeatCompressedHead(req, res);
      if (!body || !mayCompress(res)) return undefined;
      res.header('Vary', 'Accept-Encoding');
      const coding = preferredCoding(req, Object.keys(CODERS));
      if (!coding || (Buffer.isBuffer(body) && body.length < minSize)) return undefined;
      res.header('Content-Encoding', coding);
      // RFC 9110 §8.8.3: a strong tag stands for exact bytes.
      const etag = res.getHeader('etag');
      if (etag?.startsWith('"')) res.header('ETag', `W/${etag}`);
      return encode(body, CODERS[coding] as Coder);
    });
    return next();
  };
}

/** RFC 9110 §15.4.5: a 304 has the Vary and the ETag that its 200 had. */
function repeatCompressedHead({ headers }: SceneRequest, res: SceneResponse): void {
  const weakTag = `W/${res.getHeader('etag')}`;
  if (headers['if-none-match']?.includes(weakTag)) res.header('ETag', weakTag);
  res.header('Vary', 'Accept-Encoding');
}

function mayCompress(res: SceneResponse): boolean {
  return (
    COMPRESSIBLE.test(res.getHeader('content-type') ?? '') &&
    ![204, 206, 304].includes(res.statusCode) &&
    !res.getHeader('content-encoding') &&
    !res.getHeader('cache-control')?.includes('no-transform')
  );
}

function encode(body: NonNullable<EncodedBody>, coder: Coder): Promise<Buffer> | Transform {
  if (Buffer.isBuffer(body)) return coder.whole(body);
  // A failure destroys the transform, and so reaches whoever reads it.
  return pipeline(Readable.from(body, { objectMode: false }), coder.stream(), () => {});
}

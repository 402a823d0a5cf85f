import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import type { KeyFiles } from '../tls/certificates.js';
import { flag, integer, list, oneOf, path, type Setting, section, text } from './values.js';

// The shared keys that hold paths, which start from the configuration file's folder.

const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'] as const;
const MAX_SOCKET_PATH_SIZE = 103;

export function existingPath(baseFolder: string): Setting<string> {
  return path(baseFolder).refine(existsSync, {
    error: ({ input }) =>
      `${input} does not exist. In a configuration file, paths start from its folder.`,
  });
}

export function envFiles(baseFolder: string): Setting<string[]> {
  return list(existingPath(baseFolder)).prefault([]);
}

/** Longer paths are silently cut short by the system. */
export function socketPath(baseFolder: string): Setting<string> {
  return path(baseFolder).refine(
    (full) => Buffer.byteLength(full) <= MAX_SOCKET_PATH_SIZE,
    `a Unix socket's whole path may have ${MAX_SOCKET_PATH_SIZE} bytes. Choose a shorter one.`,
  );
}

export function logSection(baseFolder: string) {
  const level = oneOf(LOG_LEVELS, { warning: 'warn' });
  const sinks = list(
    text('stdout, stderr, syslog, syslog://host:port, or the path of a file', (sink) =>
      sink.includes('://') ? sink.startsWith('syslog://') && URL.canParse(sink) : sink !== '',
    ).transform((sink) =>
      /^(stdout|stderr|syslog(:\/\/.*)?)$/.test(sink) ? sink : resolve(baseFolder, sink),
    ),
  );
  return section({
    level: level.default('info'),
    access: flag().default(false),
    sinks: sinks.prefault('stdout'),
    loggers: z
      .record(
        z.string(),
        section({ level: level.optional(), sinks: sinks.optional() }),
        'write a name, and below it a level or sinks.',
      )
      .default({}),
  }).prefault({});
}

/** Not a `setting`, which would trim it, and repeat it in a message. */
const passphrase = z
  .string('it is not text. Put it in quotes.')
  .meta({ json: { type: 'string' } })
  .optional();

function pairKeys(baseFolder: string) {
  const file = existingPath(baseFolder).optional();
  return { cert: file, key: file, folder: file, passphrase };
}

function toKeyPair(
  { cert, key, folder, passphrase }: Partial<KeyFiles & { folder: string }>,
  context: z.RefinementCtx,
): KeyFiles {
  if (folder && !cert && !key)
    return { cert: join(folder, 'fullchain.pem'), key: join(folder, 'privkey.pem'), passphrase };
  if (cert && key && !folder) return { cert, key, passphrase };
  const message =
    'a certificate needs either cert and key, or a folder with fullchain.pem and privkey.pem.';
  context.addIssue({ code: 'custom', message });
  return z.NEVER;
}

export function certificate(baseFolder: string): Setting<KeyFiles> {
  return section(pairKeys(baseFolder)).transform(toKeyPair);
}

export function tlsSection(baseFolder: string) {
  const pair = pairKeys(baseFolder);
  return section({
    ...pair,
    certificates: list(section(pair)).prefault([]),
    redirect_port: integer(1, 65_535).optional(),
    public_port: integer(1, 65_535).optional(),
    http2: flag().default(true),
  })
    .transform(({ certificates: others, redirect_port, public_port, http2, ...first }, context) => {
      const written =
        (first.cert ?? first.key ?? first.folder) || others.length === 0
          ? [first, ...others]
          : others;
      const certificates = written.map((one) =>
        toKeyPair({ passphrase: first.passphrase, ...one }, context),
      );
      return { certificates, redirect_port, public_port, http2 };
    })
    .optional();
}

/** How a peer's certificate is checked. */
export function trustKeys(baseFolder: string) {
  return {
    ca: existingPath(baseFolder).optional(),
    server_name: text(
      'a host name',
      (name) => /^[\w.-]+$/.test(name) && /[a-z]/i.test(name),
    ).optional(),
  };
}

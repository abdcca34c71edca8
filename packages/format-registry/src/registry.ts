import { existsSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type Format, type FormatAdapter, type FormatIdentity, MeshloomError } from '@meshloom/mesh-core';
import { readSlice } from '@meshloom/mesh-core/arrays';
import { prepareToRead, withFileErrors, withSource } from '@meshloom/mesh-core/node';
import { decodeText, isSimmetrixFile, SIMMETRIX_REMEDY } from '@meshloom/mesh-core/text';
import { BUILT_IN_FORMATS, type BuiltInFormat } from './built-in.js';

type Use = 'read' | 'write';

const HEAD_BYTES = 1024;

let formats: readonly (Format | BuiltInFormat)[] = BUILT_IN_FORMATS;
const adapters = new Map<string, FormatAdapter>();

/** Adds a format to all functions on files, in this thread. It comes before the others, and replaces one of its name. */
export function registerFormat(format: Format): void {
  const extensions = format.extensions.map((extension) => `.${extension.replace(/^\./, '').toLowerCase()}`);
  formats = [{ ...format, extensions }, ...formats.filter(({ name }) => name !== format.name)];
  adapters.set(format.name, format);
}

/** All formats, without loading any. */
export function listFormats(): readonly FormatIdentity[] {
  return formats;
}

/** The format that a path is to be read or written in, without loading it. For reading, the content counts too. */
export function findFormat(path: string, use: Use): FormatIdentity | undefined {
  const lowerCase = path.toLowerCase();
  const fitOf = ({ extensions }: FormatIdentity): number =>
    Math.max(0, ...extensions.filter((extension) => lowerCase.endsWith(extension)).map(({ length }) => length));
  const named = formats.filter((format) => fitOf(format) > 0).sort((a, b) => fitOf(b) - fitOf(a));
  // Text in a binary file of a format without a signature could pass for another's.
  const head = use === 'read' && (named.length !== 1 || named[0].signature) ? readHead(path) : '';
  const isSigned = ({ signature }: FormatIdentity): boolean => head !== '' && head.search(signature ?? /(?!)/) >= 0;
  return (
    named.find(isSigned) ??
    named.find(({ signature }) => !signature && use === 'read') ??
    formats.find(isSigned) ??
    named[0] ??
    formats.find(({ claims }) => claims?.(path, use))
  );
}

/** Empty for a folder, and for a pipe, which can be read only once. */
function readHead(path: string): string {
  if (!withFileErrors(path, () => statSync(path, { throwIfNoEntry: false }))?.isFile()) return '';
  const bytes = withSource(path, (source) => readSlice(source, 0, HEAD_BYTES));
  // Latin-1, the fallback for a character that was cut in two, would keep UTF-8's byte-order mark.
  return decodeText(bytes).replace(/^ï»¿/, '');
}

/** The format of a path, or the one of this `name`, with its code loaded. It is an error if it cannot serve the use. */
export function formatOf<U extends Use>(path: string, use: U, name?: string): Format & Required<Pick<Format, U>> {
  const identity = choose(path, use, name);
  if (!identity && isSimmetrixFile(path))
    throw new MeshloomError({
      file: path,
      reason: 'only Simmetrix or Parasolid can open such a file',
      remedy: SIMMETRIX_REMEDY,
    });
  const format = identity && { ...adapterOf(identity), ...identity };
  if (format?.[use]) return format as Format & Required<Pick<Format, U>>;
  const verb = use === 'read' ? 'read' : 'written';
  const reason = format
    ? `the ${format.name} format cannot be ${verb} by this command`
    : name !== undefined
      ? `there is no format "${name}"`
      : use === 'read' && !existsSync(path)
        ? 'there is no such file'
        : 'its name does not tell a known format';
  const able = formats.filter((other) => adapterOf(other)[use]);
  const known = new Set(able.flatMap((other) => (name === undefined ? other.extensions : other.name)));
  throw new MeshloomError({ file: path, reason, remedy: `These can be ${verb}: ${[...known].join(', ')}.` });
}

/** Loads all that the synchronous functions will need for a path. */
export async function prepareFormat(path: string, use: Use, name?: string): Promise<void> {
  const identity = choose(path, use, name);
  if (identity) await (await loadAdapter(identity)).prepare?.(path, use);
  if (identity && use === 'read') prepareToRead(path);
}

export async function loadAllFormats(): Promise<void> {
  await Promise.all(formats.map(loadAdapter));
}

function choose(path: string, use: Use, name?: string): FormatIdentity | undefined {
  return name === undefined ? findFormat(path, use) : formats.find((format) => format.name === name);
}

function adapterOf({ name }: FormatIdentity): FormatAdapter {
  if (!adapters.has(name)) adapters.set(name, createRequire(import.meta.url)(`@meshloom/${name}-io/format`).format);
  return adapters.get(name) as FormatAdapter;
}

async function loadAdapter(identity: FormatIdentity): Promise<FormatAdapter> {
  const adapter = adapters.get(identity.name) ?? (await (identity as BuiltInFormat).load()).format;
  if (!adapters.has(identity.name)) adapters.set(identity.name, adapter);
  return adapter;
}

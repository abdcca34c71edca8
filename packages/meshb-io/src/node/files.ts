import { existsSync } from 'node:fs';
import { MeshloomError } from '@meshloom/mesh-core';
import { withSource, writeFiles } from '@meshloom/mesh-core/node';
import { describeProblem } from '@meshloom/mesh-core/text';
import { layOut, sizesOf } from '../binary/sizes.js';
import { copyKeywords } from '../copy-keywords.js';
import type { Encoding } from '../keyword.js';
import type { MeshbContent } from '../mesh/content.js';
import { decodeMeshb } from '../mesh/decode-mesh.js';
import { encodeMeshb, encodeSolution, hasSolution } from '../mesh/encode-mesh.js';
import { MeshbReader } from '../reader.js';
import { MeshbWriter } from '../writer.js';

export interface WriteOptions {
  /** Default: the lowest that loses nothing, from 2 on, or that of the file being converted. */
  readonly version?: number;
  readonly isBigEndian?: boolean;
  readonly onWarning?: (message: string) => void;
}

export interface Written {
  readonly files: string[];
  /** What the files cannot hold. */
  readonly losses: string[];
}

/** Leaves room for the blocks' headers. */
const LARGEST_SMALL_FILE = 2 ** 31 - 2 ** 20;

const isBinaryName = (path: string): boolean => /\.(mesh|sol)b$/i.test(path);

/** `a.sol` for `a.mesh`, and `a.solb` for `a.meshb`, in the same letter case. */
function solutionPathOf(path: string): string | undefined {
  const [, stem, extension, binary] = /^(.*)\.(mesh)(b?)$/is.exec(path) ?? [];
  return extension && `${stem}.${extension === 'MESH' ? 'SOL' : 'sol'}${binary}`;
}

/** A solution of the other encoding counts too, unless it has a mesh of its own. */
export function findSolution(path: string): string | undefined {
  const twin = isBinaryName(path) ? path.slice(0, -1) : `${path}b`;
  return [path, ...(existsSync(twin) ? [] : [twin])]
    .map(solutionPathOf)
    .find((candidate) => candidate && existsSync(candidate));
}

/** Opens a file for the time that `use` runs. `onWarning` hears of the reader's `warnings`. */
export function withMeshb<T>(
  path: string,
  use: (reader: MeshbReader) => T,
  { onWarning }: Pick<WriteOptions, 'onWarning'> = {},
): T {
  return withSource(path, (source) => {
    const reader = new MeshbReader(source, path);
    const result = use(reader);
    for (const warning of reader.warnings) onWarning?.(describeProblem(warning));
    return result;
  });
}

/** Reads a mesh, and the solution beside it if there is one. */
export function readMeshb(path: string, options: Pick<WriteOptions, 'onWarning'> = {}): Required<MeshbContent> {
  const solutionPath = findSolution(path);
  const decode = (reader: MeshbReader): Required<MeshbContent> =>
    solutionPath ? withMeshb(solutionPath, (solution) => decodeMeshb(reader, solution), options) : decodeMeshb(reader);
  return withMeshb(path, decode, options);
}

/** Writes a mesh, as binary if the name ends in `b`. Its tags go to a solution file beside it. */
export function writeMeshb(path: string, content: MeshbContent, options: WriteOptions = {}): Written {
  const { mesh, otherKeywords = [], otherSolutionKeywords = [] } = content;
  const others = [...otherKeywords, ...otherSolutionKeywords];
  const needsWideIntegers = others.some((other) => 'integers' in other && other.integers instanceof BigInt64Array);
  const version = options.version ?? (needsWideIntegers ? 4 : undefined);
  const encoding = encodingFor(path, mesh.dimension ?? 3, 2 * bytesIn([mesh, others]), { ...options, version });
  const solution: Job = {
    path: requireSolutionPath(path),
    encoding,
    write: (writer) => encodeSolution(content, writer),
  };
  return writePair(
    { path, encoding, write: (writer) => encodeMeshb(content, writer) },
    hasSolution(content) ? solution : undefined,
    options,
  );
}

export function requireSolutionPath(path: string): string {
  const solutionPath = solutionPathOf(path);
  if (solutionPath) return solutionPath;
  throw new MeshloomError({
    file: path,
    reason: 'the name of a mesh must end in .mesh or .meshb',
    remedy: 'Its tags go to a .sol or .solb beside it.',
  });
}

/** For a file of at most `bytes`. */
export function encodingFor(
  path: string,
  dimension: Encoding['dimension'],
  bytes: number,
  options: WriteOptions,
): Encoding {
  const { isBigEndian, version = bytes > LARGEST_SMALL_FILE ? 3 : 2 } = options;
  return { isBinary: isBinaryName(path), dimension, isBigEndian, version };
}

/** The size of all typed arrays within a value. */
function bytesIn(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  return typeof value === 'object' && value
    ? Object.values(value).reduce((sum: number, part) => sum + bytesIn(part), 0)
    : 0;
}

/** Copies a file keyword by keyword, in bounded memory. A mesh takes the solution beside it along. */
export function convertMeshb(from: string, to: string, options: WriteOptions = {}): Written {
  const jobOf = (reader: MeshbReader, path: string, mesh = reader): Job => ({
    path,
    encoding: chooseEncoding(reader, isBinaryName(path), options),
    write: (writer) => copyKeywords(reader, writer, mesh),
  });
  const [solutionFrom, solutionTo] = [findSolution(from), solutionPathOf(to)];
  const convert = (reader: MeshbReader): Written =>
    solutionFrom && solutionTo
      ? withMeshb(
          solutionFrom,
          (solution) => writePair(jobOf(reader, to), jobOf(solution, solutionTo, reader), options),
          options,
        )
      : writePair(jobOf(reader, to), undefined, options);
  return withMeshb(from, convert, options);
}

function chooseEncoding({ encoding, keywords }: MeshbReader, isBinary: boolean, options: WriteOptions): Encoding {
  let { version } = encoding;
  if (isBinary && !encoding.isBinary) {
    // Text of version 1 often has more digits than 32 bits hold.
    const bytes = keywords.reduce((sum, { lines, columns }) => sum + lines * layOut(columns, sizesOf(2)).lineBytes, 0);
    version = Math.max(version, bytes > LARGEST_SMALL_FILE ? 3 : 2);
  }
  return {
    ...encoding,
    isBinary,
    version: options.version ?? version,
    isBigEndian: options.isBigEndian ?? encoding.isBigEndian,
  };
}

export interface Job {
  readonly path: string;
  readonly encoding: Encoding;
  readonly write: (writer: MeshbWriter) => string[];
}

/** Nobody named the solution file, so an older one is replaced only together with its mesh, and is never deleted. */
export function writePair(mesh: Job, solution: Job | undefined, { onWarning }: WriteOptions): Written {
  const isKeptOut = solution && existsSync(solution.path) && !existsSync(mesh.path);
  const jobs = solution && !isKeptOut ? [mesh, solution] : [mesh];
  const losses: string[] = [];
  writeFiles(
    jobs.map(({ path, encoding, write }) => [path, (sink) => losses.push(...write(new MeshbWriter(sink, encoding)))]),
  );
  if (isKeptOut) losses.push(`the solution, since ${solution.path} exists and is left as it is`);
  const older = solution ? undefined : findSolution(mesh.path);
  if (older)
    onWarning?.(
      `${older} is older than ${mesh.path}, and will be read with it. Remove it, unless it fits the new mesh.`,
    );
  return { files: jobs.map(({ path }) => path), losses };
}

import { statSync } from 'node:fs';
import { join } from 'node:path';
import { countOf, type Mesh, type PerShape } from '@meshloom/mesh-core';
import { ALL_SHAPES } from '@meshloom/mesh-core/mesh';
import { writeFile } from '@meshloom/mesh-core/node';
import { SET_KEYWORDS } from '../elements.js';
import type { Encoding, Keyword } from '../keyword.js';
import { encodeMeshb, encodeSolution, hasSolution } from '../mesh/encode-mesh.js';
import { MeshbWriter } from '../writer.js';
import {
  encodingFor,
  type Job,
  requireSolutionPath,
  withMeshb,
  type WriteOptions,
  writePair,
  type Written,
} from './files.js';

/** A file of one part, and how many entities of each shape come before it. */
interface Draft {
  readonly path: string;
  readonly before: PerShape<number>;
}

const DRAFT_ENCODING: Encoding = { isBinary: true, dimension: 3, version: 3 };
const NAMES_KEYWORD = 'ReferenceStrings';

/** Writes one mesh file and its solution from parts, of which it holds one at a time. They wait as files in `folder`. */
export class MeshbPartWriter {
  private readonly meshes: Draft[] = [];
  private readonly solutions: Draft[] = [];
  private readonly losses = new Set<string>();
  private counts: PerShape<number> = {};

  constructor(private readonly folder: string) {}

  /** The part's vertices follow those of the parts before, and its cells name vertices by their index in the whole mesh. */
  add(mesh: Mesh): void {
    const before = this.counts;
    const draft = (drafts: Draft[], ending: string, encode: typeof encodeMeshb): void => {
      const path = join(this.folder, `${drafts.length}.${ending}`);
      writeFile(path, (sink) => {
        for (const loss of encode({ mesh }, new MeshbWriter(sink, DRAFT_ENCODING))) this.losses.add(loss);
      });
      drafts.push({ path, before });
    };
    draft(this.meshes, 'meshb', encodeMeshb);
    if (hasSolution({ mesh })) draft(this.solutions, 'solb', encodeSolution);
    this.counts = Object.fromEntries(ALL_SHAPES.map((shape) => [shape, (before[shape] ?? 0) + countOf(mesh, shape)]));
  }

  finish(path: string, options: WriteOptions = {}): Written {
    const bytes = [...this.meshes, ...this.solutions].reduce((sum, draft) => sum + statSync(draft.path).size, 0);
    const encoding = encodingFor(path, 3, bytes, options);
    const jobOf = (target: string, drafts: readonly Draft[]): Job => ({
      path: target,
      encoding,
      write: (writer) => joinDrafts(drafts, writer),
    });
    const solution = this.solutions.length > 0 ? jobOf(requireSolutionPath(path), this.solutions) : undefined;
    const { files, losses } = writePair(jobOf(path, this.meshes), solution, options);
    return { files, losses: [...this.losses, ...losses] };
  }
}

function joinDrafts(drafts: readonly Draft[], writer: MeshbWriter): string[] {
  const [totals, names] = [new Map<string, Keyword>(), new Map<string, { codes: Int32Array; name: string }>()];
  for (const { path } of drafts) {
    withMeshb(path, (reader) => {
      for (const keyword of reader.keywords) {
        const { name, lines } = keyword;
        if (name !== NAMES_KEYWORD) totals.set(name, { ...keyword, lines: lines + (totals.get(name)?.lines ?? 0) });
      }
      const { integers, strings = [] } = reader.find(NAMES_KEYWORD) ? reader.read(NAMES_KEYWORD) : {};
      strings.forEach((name, line) => {
        const codes = integers?.slice(2 * line, 2 * line + 2) as Int32Array;
        names.set(codes.join(), { codes, name });
      });
    });
  }
  const isSet = ({ name }: Keyword): number => Number(Object.hasOwn(SET_KEYWORDS, name));
  for (const keyword of [...totals.values()].sort((a, b) => isSet(a) - isSet(b))) {
    writer.begin(keyword);
    for (const { path, before } of drafts) {
      const shift = isSet(keyword) ? (before[SET_KEYWORDS[keyword.name]] ?? 0) : 0;
      withMeshb(path, (reader) => {
        for (const chunk of reader.find(keyword.name) ? reader.chunks(keyword.name) : [])
          writer.write(shift > 0 ? { integers: chunk.integers.map((index) => index + shift) } : chunk);
      });
    }
  }
  if (names.size > 0) writer.begin({ name: NAMES_KEYWORD, lines: names.size });
  for (const { codes, name } of names.values()) writer.write({ integers: codes, strings: [name] });
  writer.end();
  return [];
}

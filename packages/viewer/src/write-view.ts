import { basename, extname, resolve } from 'node:path';
import { MeshloomError } from '@meshloom/mesh-core';
import { writeFile } from '@meshloom/mesh-core/node';
import { Legend } from './legend.js';
import { printPage } from './print-page.js';
import { buildScene } from './scene/build-scene.js';
import { openSource } from './sources/open-source.js';
import { followRun } from './sources/run-folder.js';
import { summarize, type ViewSummary } from './summary.js';

export interface ViewOptions {
  /** The page. Default: the input's name with `.html`, in the working folder. */
  readonly output?: string;
  /** The `adapt.inp` that tells names and conditions. Default: one nearby that reads or writes the input. */
  readonly settings?: string;
  /** Of a mesh with more solids, the page gets the skin and those on three planes. Default 500,000. */
  readonly maxCells?: number;
  /** Whether to check a case or a DAGMC model, and mark its problems. Default true. */
  readonly check?: boolean;
}

const MAX_CELLS = 500_000;

/** Writes one self-contained page that shows a mesh file, a DAGMC model, a PHASTA case or a run's input mesh. */
export async function writeView(path: string, options: ViewOptions = {}): Promise<ViewSummary> {
  const query = followRun({ path, settings: options.settings });
  const name = basename(resolve(query.path));
  const { output = `${basename(name, extname(name))}.html`, maxCells = MAX_CELLS, check = true } = options;
  if (!/\.html?$/i.test(output)) {
    const remedy = 'Choose another name, so that no mesh is replaced by a page.';
    throw new MeshloomError({ file: output, reason: "a page's name must end in .html", remedy });
  }
  const [legend, done] = [new Legend(), new AbortController()];
  const built = await openSource({ ...query, check, signal: done.signal }, legend)
    .then((source) => buildScene(source, legend, { path: query.path, maxCells }))
    .finally(() => done.abort());
  let bytes = 0;
  writeFile(output, (sink) =>
    printPage(built, (piece) => {
      bytes += piece.length;
      sink(piece);
    }),
  );
  return { file: output, bytes, ...summarize(built) };
}

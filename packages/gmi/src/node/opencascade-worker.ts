// Turns a STEP or IGES file into BREP text. OpenCascade takes hundreds of megabytes and hooks into the process, so it
// runs on a thread of its own, which takes all that along when it ends.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { compileFunction } from 'node:vm';
import { parentPort, workerData } from 'node:worker_threads';

export type CadFormat = 'STEP' | 'IGES';

export interface CadRequest {
  /** The path of the package's script. */
  readonly script: string;
  readonly format: CadFormat;
  readonly bytes: Uint8Array;
}

export interface CadAnswer {
  readonly brep?: string;
  /** What OpenCascade printed. */
  readonly remarks: readonly string[];
}

interface Reader {
  ReadFile(path: string): { value: number };
  TransferRoots(): number;
  OneShape(): unknown;
}

interface OpenCascade {
  FS: { writeFile(path: string, bytes: Uint8Array): void; readFile(path: string): Uint8Array };
  STEPControl_Reader_1: new () => Reader;
  IGESControl_Reader_1: new () => Reader;
  Handle_Message_ProgressIndicator_1: new () => unknown;
  BRepTools: { Write_2(shape: unknown, path: string, progress: unknown): boolean };
}

const READ_DONE = 1;

/** The script is made for bundlers: it has the export of a module, and the `require` and `__dirname` of CommonJS. */
function start(script: string, print: (line: string) => void): Promise<OpenCascade> {
  const body = readFileSync(script, 'utf8').replace('export default', 'return');
  const create = compileFunction(body, ['require', '__dirname'])(createRequire(script), dirname(script));
  return create({ wasmBinary: readFileSync(script.replace(/js$/, 'wasm')), print, printErr: print });
}

function convert(kernel: OpenCascade, { format, bytes }: CadRequest): string | undefined {
  kernel.FS.writeFile('/in', bytes);
  const reader = new kernel[`${format}Control_Reader_1`]();
  if (reader.ReadFile('/in').value !== READ_DONE || reader.TransferRoots() === 0) return undefined;
  kernel.BRepTools.Write_2(reader.OneShape(), '/out', new kernel.Handle_Message_ProgressIndicator_1());
  return new TextDecoder().decode(kernel.FS.readFile('/out'));
}

const [request, remarks] = [workerData as CadRequest, [] as string[]];
const kernel = await start(request.script, (line) => remarks.push(line));
let brep: string | undefined;
try {
  brep = convert(kernel, request);
} catch {
  // Its exceptions reach JavaScript as bare addresses.
}
parentPort?.postMessage({ brep, remarks } satisfies CadAnswer);

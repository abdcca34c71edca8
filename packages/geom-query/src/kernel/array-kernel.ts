import { MeshloomError } from '@meshloom/mesh-core';
import { instantiateKernel, type KernelMemory, lendKernels } from '@meshloom/mesh-core/kernel';

type Exports = Record<string, (...numbers: unknown[]) => unknown> & {
  readonly memory: KernelMemory;
  allocate(bytes: number): number;
  reset(): void;
};
type Report = (first: number, second: number, third: number) => void;
type ArrayType = new (buffer: ArrayBuffer, offset: number, length: number) => { slice(): unknown };

/** A larger memory is given up after its use. */
const MOST_KEPT_BYTES = 2 ** 27;

/** Only `dagmc/kernel` gets whole models of any size. The facet kernel fails only if the machine refuses it memory. */
export class KernelFullError extends MeshloomError {
  constructor() {
    super({
      reason: 'the model does not fit in a WebAssembly memory',
      remedy:
        'Repairing a model and joining its surfaces take about 20 million triangles: work on fewer volumes at a time. Otherwise, free some memory or raise any `ulimit -v`.',
    });
  }
}

/**
 * Gives the function that lends out a kernel whose functions take and give typed arrays (see kernel/facets/arrays.ts).
 * Arrays are copied in, and stay there until `use` returns. A call's result is its number, or else the list of the arrays
 * that it gave. A function as its last argument gets its reports.
 */
export function arrayKernel<Functions>(binary: string): <Result>(use: (kernel: Functions) => Result) => Result {
  const lend = lendKernels(() => openKernel(binary), MOST_KEPT_BYTES);
  return (use) =>
    lend(({ functions }) => {
      functions.reset();
      return use(functions as Functions);
    });
}

function openKernel(binary: string): { memory: KernelMemory; functions: Exports } {
  let call = { results: [] as unknown[], report: undefined as Report | undefined };
  const taker = (Type: ArrayType) => (address: number, length: number) =>
    void call.results.push(new Type(memory.buffer, address >>> 0, length).slice());
  const arrays = {
    takeInts: taker(Int32Array),
    takeDoubles: taker(Float64Array),
    takeFlags: taker(Uint8Array),
    takeSigns: taker(Int8Array),
    report: (first: number, second: number, third: number) => call.report?.(first, second, third),
  };
  const exports = instantiateKernel<Exports>(binary, { arrays });
  const { memory } = exports;
  const pass = (value: unknown): unknown => {
    if (typeof value === 'function') call.report = value as Report;
    if (!ArrayBuffer.isView(value)) return value;
    const address = exports.allocate(Math.min(value.byteLength, 2 ** 31)) >>> 0;
    new Uint8Array(memory.buffer).set(new Uint8Array(value.buffer, value.byteOffset, value.byteLength), address);
    return address;
  };
  const wrap =
    (name: string) =>
    (...values: unknown[]): unknown => {
      const outer = call;
      call = { results: [], report: undefined };
      try {
        return exports[name](...values.map(pass)) ?? call.results;
      } catch (error) {
        // That is how a kernel's allocation fails.
        throw (error as Error).message === 'unreachable' ? new KernelFullError() : error;
      } finally {
        call = outer;
      }
    };
  return { memory, functions: Object.fromEntries(Object.keys(exports).map((name) => [name, wrap(name)])) as Exports };
}

import { KERNEL_BASE64 } from '../generated/kernel-binary.js';
import { instantiateKernel } from '../kernel/instantiate.js';

/** What the files in this package's `kernel/` export. Their buffers are static, so the memory never grows. */
interface CoreKernel {
  readonly memory: { readonly buffer: ArrayBuffer };
}

let kernel: CoreKernel | null | undefined;

/** This thread's one instance. Null where WebAssembly is forbidden, or finds no addresses for its memory. */
export function coreKernel<Functions>(): (CoreKernel & Functions) | null {
  try {
    if (kernel === undefined) kernel = instantiate();
  } catch {
    kernel = null;
  }
  return kernel as (CoreKernel & Functions) | null;
}

function instantiate(): CoreKernel {
  const decoder = new TextDecoder();
  const parseDecimal = (start: number, end: number): number =>
    Number(decoder.decode(new Uint8Array(exports.memory.buffer, start, end - start)));
  const exports = instantiateKernel<CoreKernel>(KERNEL_BASE64, { host: { parseDecimal } });
  return exports;
}

import { MeshloomError } from '@meshloom/mesh-core';
import { createKernelMemory, instantiateKernel } from '@meshloom/mesh-core/kernel';
import { KERNEL_BASE64 } from './generated/kernel-binary.js';

/** They hold the kernel's static data, which is all that compressing needs. */
export const FIRST_PAGES = 32;

/** A new instance of the kernel. Compressing, decompressing and listing sides each have their own. */
export function openKernel<Exports>(mostPages?: number): Exports {
  const memory = createKernelMemory({ initial: FIRST_PAGES, maximum: mostPages });
  return instantiateKernel<Exports>(KERNEL_BASE64, { env: { memory }, host: { lackMemory } });
}

function lackMemory(): never {
  throw new MeshloomError({
    reason: "numbering this mesh's faces takes more memory than WebAssembly gets, which is 4 GiB at most",
    remedy: 'Use more parts, or raise any `ulimit -v`.',
  });
}

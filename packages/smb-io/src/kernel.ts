import { MeshloomError } from '@meshloom/mesh-core';
import { instantiateKernel } from '@meshloom/mesh-core/kernel';
import { KERNEL_BASE64 } from './generated/kernel-binary.js';

/** A new instance of the kernel. Compressing and listing sides each have their own. */
export function openKernel<Exports>(): Exports {
  return instantiateKernel<Exports>(KERNEL_BASE64, { host: { lackMemory } });
}

function lackMemory(): never {
  throw new MeshloomError({
    reason: "numbering this mesh's faces takes more memory than WebAssembly gets, which is 4 GiB at most",
    remedy: 'Use more parts, or raise any `ulimit -v`.',
  });
}

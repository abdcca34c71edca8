export {
  compileKernel,
  createKernelMemory,
  instantiateKernel,
  type KernelMemory,
  lendKernels,
  PAGE_BYTES,
  withKernelMemory,
} from './instantiate.js';

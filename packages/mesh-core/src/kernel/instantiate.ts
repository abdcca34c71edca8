import { MeshloomError } from '../errors/errors.js';

export const PAGE_BYTES = 2 ** 16;
/** A memory never shrinks, so a larger one is left to the garbage collector. */
const MOST_KEPT_BYTES = 2 ** 25;

/** A `WebAssembly.Memory`. TypeScript keeps that type in its library for browsers. */
export interface KernelMemory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (size: { initial: number; maximum?: number }) => KernelMemory;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

const binaryToModule = new Map<string | Uint8Array, object>();

/** Compiles a WebAssembly binary, given as bytes or in base64, once on a thread. V8 shares the code among threads. */
export function compileKernel(binary: string | Uint8Array): object {
  if (!binaryToModule.has(binary)) binaryToModule.set(binary, compile(binary));
  return binaryToModule.get(binary) as object;
}

/** A new instance of such a binary. */
export function instantiateKernel<Exports>(binary: string | Uint8Array, imports: object = {}): Exports {
  const module = compileKernel(binary);
  return withKernelMemory(() => new WebAssembly.Instance(module, imports).exports as Exports);
}

/** Without a `maximum`, a memory reserves all addresses that it could grow to, even under `ulimit -v`. Sizes are in pages. */
export function createKernelMemory(size: { readonly initial: number; readonly maximum?: number }): KernelMemory {
  return withKernelMemory(() => new WebAssembly.Memory(size));
}

/** Gives a function that lends out a kernel: the last one again, unless that is in use, has grown large, or was collected. */
export function lendKernels<Kernel extends { readonly memory: KernelMemory }>(
  open: () => Kernel,
  mostKeptBytes: number = MOST_KEPT_BYTES,
): <Result>(use: (kernel: Kernel) => Result) => Result {
  // The target of a WeakRef lives until the thread is idle, so a kernel that may grow must be taken out of it.
  let idle: WeakRef<Kernel[]> | undefined;
  return (use) => {
    const shelf = idle?.deref() ?? [];
    const kernel = shelf.pop() ?? open();
    const result = use(kernel);
    if (kernel.memory.buffer.byteLength > mostKeptBytes) return result;
    shelf[0] = kernel;
    idle = new WeakRef(shelf);
    return result;
  };
}

/** Makes or grows a WebAssembly memory, and explains a refusal. */
export function withKernelMemory<T>(allocate: () => T): T {
  try {
    return allocate();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new MeshloomError({
      reason: `WebAssembly cannot get its memory (${error.message})`,
      remedy:
        'Raise any `ulimit -v`. Unless Node is started with --disable-wasm-trap-handler, each memory reserves 10 GiB of addresses.',
    });
  }
}

function compile(binary: string | Uint8Array): object {
  try {
    return new WebAssembly.Module(typeof binary === 'string' ? decodeBase64(binary) : binary);
  } catch (error) {
    throw new MeshloomError({
      reason: `WebAssembly does not compile here (${(error as Error).message})`,
      remedy: "It needs SIMD. A page's content security policy must allow 'wasm-unsafe-eval'.",
    });
  }
}

function decodeBase64(text: string): Uint8Array {
  if (typeof Buffer !== 'undefined') return Buffer.from(text, 'base64');
  return Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
}

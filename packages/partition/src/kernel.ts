import { MeshloomError } from '@meshloom/mesh-core';
import { concatenate } from '@meshloom/mesh-core/arrays';
import { instantiateKernel, type KernelMemory, lendKernels } from '@meshloom/mesh-core/kernel';
import { KERNEL_BASE64 } from './generated/kernel-binary.js';
import type { Graph } from './graph.js';

/** What kernel/index.ts exports. */
interface Exports {
  readonly memory: KernelMemory;
  open(nodeCount: number, edgeCount: number, partCount: number, seed: number): number;
  seal(edgeCount: number, isUniform: boolean): number;
  capFor(imbalance: number): number;
  partition(effort: number): void;
  improve(effort: number): void;
  rebalance(): void;
  adjust(): void;
  roughen(): void;
  cluster(count: number): void;
}

export interface KernelSetup {
  readonly partCount: number;
  readonly seed?: number;
}

/** By the codes of kernel/inspect.ts. */
const FAULTS = [
  undefined,
  'Offsets must rise from 0 to the number of neighbours.',
  'A neighbour is no node of the graph.',
  'A node is its own neighbour.',
  'Each edge must be listed at both ends, with one weight.',
  'Edge weights must not be negative.',
  'Node weights must be finite, and not negative.',
];
/** WebAssembly's memory never shrinks, so an instance that has grown past this is let go. */
const MOST_KEPT_BYTES = 2 ** 26;

const withExports = lendKernels(instantiate, MOST_KEPT_BYTES);

/** A graph in the memory of the WebAssembly kernel. Methods that take `caps` keep each part's weight within its own. */
export class Kernel {
  private readonly nodeCount: number;
  private readonly capsAddress: number;
  private readonly labelsAddress: number;

  private constructor(
    private readonly exports: Exports,
    { offsets, neighbours, edgeWeights, nodeWeights }: Graph,
    private readonly setup: KernelSetup,
  ) {
    this.nodeCount = nodeWeights.length;
    if (offsets.length !== this.nodeCount + 1 || edgeWeights.length !== neighbours.length)
      throw new RangeError('A graph needs one more offset than node weights, and an edge weight for each neighbour.');
    const table = exports.open(this.nodeCount, neighbours.length, setup.partCount, setup.seed ?? 0);
    const { buffer } = exports.memory;
    const addresses = new Uint32Array(buffer, table, 6);
    new Int32Array(buffer, addresses[0], offsets.length).set(offsets);
    new Int32Array(buffer, addresses[1], neighbours.length).set(neighbours);
    const isUniform = areAllEqual(edgeWeights);
    new Int32Array(buffer, addresses[2], neighbours.length).set(isUniform ? edgeWeights.slice(0, 1) : edgeWeights);
    new Float64Array(buffer, addresses[3], this.nodeCount).set(nodeWeights);
    this.capsAddress = addresses[4];
    this.labelsAddress = addresses[5];
    const fault = FAULTS[exports.seal(neighbours.length, isUniform)];
    if (fault) throw new RangeError(fault);
  }

  /** Loads a graph for the time of `work`. */
  static with<Result>(graph: Graph, setup: KernelSetup, work: (kernel: Kernel) => Result): Result {
    return withExports((exports) => work(new Kernel(exports, graph, setup)));
  }

  /** The same cap for each part, no lower than whole nodes force it. */
  evenCaps(imbalance: number): Float64Array {
    if (!(imbalance >= 1)) throw new RangeError(`An imbalance must be 1 or more, not ${imbalance}.`);
    return new Float64Array(this.setup.partCount).fill(this.exports.capFor(Math.min(imbalance, this.setup.partCount)));
  }

  /** The caps must be even. */
  partition(caps: Float64Array, effort: number): Int32Array {
    return this.call(() => this.exports.partition(effort), caps);
  }

  improve(nodeToPart: Int32Array, caps: Float64Array, effort: number): Int32Array {
    return this.call(() => this.exports.improve(effort), caps, nodeToPart);
  }

  /** Moves few nodes. */
  rebalance(nodeToPart: Int32Array, caps: Float64Array): Int32Array {
    return this.call(() => this.exports.rebalance(), caps, nodeToPart);
  }

  /** Quicker than `rebalance`, for caps that the parts are near to. */
  adjust(nodeToPart: Int32Array, caps: Float64Array): Int32Array {
    return this.call(() => this.exports.adjust(), caps, nodeToPart);
  }

  /** Each part trades its quota of weight for thin teeth into its neighbours. */
  roughen(nodeToPart: Int32Array, caps: Float64Array, quotas: Float64Array): Int32Array {
    return this.call(() => this.exports.roughen(), concatenate([caps, quotas]), nodeToPart);
  }

  cluster(count: number): Int32Array {
    return this.call(() => this.exports.cluster(count));
  }

  private call(run: () => void, caps?: Float64Array, start?: Int32Array): Int32Array {
    // A view dies when the memory grows.
    const labels = (): Int32Array => new Int32Array(this.exports.memory.buffer, this.labelsAddress, this.nodeCount);
    if (caps) new Float64Array(this.exports.memory.buffer, this.capsAddress, caps.length).set(caps);
    if (start) labels().set(start);
    run();
    return labels().slice();
  }
}

/** They are if a shift by one changes nothing, which native code finds out quickly. */
function areAllEqual(values: Int32Array): boolean {
  if (!(values instanceof Int32Array) || values.length === 0) return false;
  const bytes = Buffer.from(values.buffer, values.byteOffset, values.byteLength);
  return bytes.subarray(4).equals(bytes.subarray(0, -4));
}

function instantiate(): Exports {
  const refuseSize = (): never => {
    throw new MeshloomError({
      reason:
        'the graph needs more memory than the partitioner can get, which is 4 GiB at most, and less under `ulimit -v`',
      remedy: 'Partition the mesh before it is refined, or with `meshloom chef`.',
    });
  };
  return instantiateKernel(KERNEL_BASE64, { arena: { refuseSize } });
}

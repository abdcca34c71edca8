import { MeshloomError } from '@meshloom/mesh-core';
import type { LibraryHandle } from 'koffi';
import { returnFreedMemory } from './allocator.js';
import type { MpiFamily } from './launcher.js';

/** What differs between the two families: Open MPI's handles are addresses, and MPICH's are numbers. */
interface Abi {
  readonly handleType: string;
  readonly world: unknown;
  readonly byte: unknown;
  readonly anySource: number;
  /** Where `MPI_SOURCE` stands among the integers of a status. */
  readonly sourceField: number;
}

const FAMILIES: Record<MpiFamily, { files: readonly string[]; debianPackage: string }> = {
  'Open MPI': { files: ['libmpi.so.40', 'libmpi.40.dylib'], debianPackage: 'openmpi-bin' },
  MPICH: { files: ['libmpi.so.12', 'libmpich.so.12', 'libmpi_cray.so.12', 'libmpi.12.dylib'], debianPackage: 'mpich' },
};
const MPICH_ABI: Abi = { handleType: 'int', world: 0x44000000, byte: 0x4c00010d, anySource: -2, sourceField: 2 };
const LIBRARY_VARIABLE = 'MESHLOOM_MPI_LIBRARY';

/** UCX, the transport below both families, reads these as it loads. */
const UCX_DEFAULTS = {
  // Its test of memory hooks grows the heap by a page and shrinks it again, even where V8's code has kept it from
  // growing. That unmaps a page in use, in about one process of fifty.
  UCX_MEM_EVENTS: 'no',
  // WebAssembly needs Node's own handler of SIGSEGV, and SIGHUP must stop a run.
  UCX_ERROR_SIGNALS: '',
  UCX_DEBUG_SIGNO: '0',
};

/** With `H` for a handle. Failed calls end the job, so results need no check. */
const PARAMETERS = {
  Init_thread: 'void *, void *, int, void *',
  Finalize: '',
  Comm_rank: 'H, void *',
  Comm_size: 'H, void *',
  Isend: 'void *, int, H, int, int, H, void *',
  Irecv: 'void *, int, H, int, int, H, void *',
  Ialltoall: 'void *, int, H, void *, int, H, H, void *',
  Iprobe: 'int, int, H, void *, void *',
  Test: 'void *, void *, void *',
} as const;

export type MpiLibrary = Abi & Record<keyof typeof PARAMETERS, (...parameters: unknown[]) => number>;

export function adviseOnLibrary(families: readonly MpiFamily[]): string {
  const packages = families.map((family) => FAMILIES[family].debianPackage).join(' or ');
  return (
    `Install ${families.join(' or ')} (on Debian: apt install ${packages}) or load its module, ` +
    `or set ${LIBRARY_VARIABLE} to the path of the library that belongs to the launcher.`
  );
}

export async function loadMpi(families: readonly MpiFamily[]): Promise<MpiLibrary> {
  const { load } = await importKoffi();
  returnFreedMemory(load);
  for (const [name, value] of Object.entries(UCX_DEFAULTS)) process.env[name] ??= value;
  const chosen = process.env[LIBRARY_VARIABLE];
  const files = chosen ? [chosen] : families.flatMap((family) => FAMILIES[family].files);
  let cause: string | undefined;
  for (const file of files) {
    try {
      // MPI's plug-ins need its symbols.
      return bind(load(file, { global: true }));
    } catch (error) {
      cause ??= (error as Error).message;
    }
  }
  throw new MeshloomError({
    reason: `an MPI launcher started this run, but MPI cannot be loaded (${cause})`,
    remedy: adviseOnLibrary(families),
  });
}

async function importKoffi(): Promise<typeof import('koffi')> {
  try {
    return await import('koffi');
  } catch {
    throw new MeshloomError({
      reason: 'an MPI launcher started this run, but koffi, the package that calls MPI, cannot be loaded',
      remedy: 'Install meshloom with its optional dependencies: npm install --include=optional meshloom',
    });
  }
}

function bind(library: LibraryHandle): MpiLibrary {
  const abi = openMpiAbiOf(library) ?? MPICH_ABI;
  const functions = Object.entries(PARAMETERS).map(([name, parameters]) => [
    name,
    library.func(`int MPI_${name}(${parameters.replaceAll('H', abi.handleType)})`),
  ]);
  return { ...abi, ...Object.fromEntries(functions) } as MpiLibrary;
}

function openMpiAbiOf(library: LibraryHandle): Abi | undefined {
  try {
    const [world, byte] = ['ompi_mpi_comm_world', 'ompi_mpi_byte'].map((name): unknown => library.symbol(name));
    return { handleType: 'void *', world, byte, anySource: -1, sourceField: 0 };
  } catch {
    return undefined;
  }
}

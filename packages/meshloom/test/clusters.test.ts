import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { BIN, meshloom, repositoryPath } from '../../../tools/test/command.ts';
import { hashFiles, writableCopy } from '../../../tools/test/folders.ts';
import { makeRunFolder } from '../../../tools/test/run-folder.ts';

/** Runs a shell script in which `meshloom` is the command. */
const inShell = (cwd, script, env = {}) =>
  spawnSync('bash', ['-c', `meshloom() { "${process.execPath}" "${BIN}" "$@"; }; export -f meshloom; ${script}`], {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
  });

describe.runIf(process.platform === 'linux')('under ulimit -v', () => {
  const limited = (cwd, line, kilobytes = 8e6) => inShell(cwd, `ulimit -v ${kilobytes}; meshloom ${line}`);

  it('chef partitions and compresses, on as many threads as fit, and writes the usual bytes', () => {
    const settings = { splitFactor: 16, partitionMethod: 'graph', outMeshFileName: 'bz2:out/' };
    const [free, tight] = [makeRunFolder({ settings }), makeRunFolder({ settings })];
    meshloom(free, 'chef', '--threads', '1');
    const { stdout, status } = limited(tight, 'chef --threads 16 --json');
    expect([status, JSON.parse(stdout).threads, hashFiles(tight)]).toEqual([0, 4, hashFiles(free)]);
  });

  it('the other commands with WebAssembly kernels run', () => {
    const folder = writableCopy(repositoryPath('examples/cask'));
    const lines = ['partition cask.stl 2 -o cask.h5m', 'fire cask.stl rays.csv'];
    for (const line of lines) expect(limited(folder, line), line).toMatchObject({ status: 0 });
  });

  it('a wrong call keeps its exit code', () => expect(limited('.', 'chef --threads 0').status).toBe(2));

  it('a job that does not fit ends with the remedy, and leaves no case', () => {
    const folder = makeRunFolder({
      settings: { splitFactor: 2, partitionMethod: 'graph', adaptFlag: 1, AdaptStrategy: 7, RecursiveUR: 5 },
    });
    const { stderr, status } = limited(folder, 'chef', 9e5);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/error: [^]*ulimit -v/)]);
    expect(readdirSync(folder, { recursive: true }).filter((name) => /^[^.].*geombc/.test(name))).toEqual([]);
  });
});

describe('in a Slurm step of four tasks', () => {
  const STEP = { SLURM_STEP_NUM_TASKS: '4', SLURM_PROCID: '0', SLURM_LOCALID: '0', MESHLOOM_MPI_LIBRARY: 'none.so' };
  const SHELL = { ...STEP, SLURM_PTY_PORT: '40000' };
  const chef = (env, flags = '') => inShell(makeRunFolder(), `meshloom chef --dry-run --json ${flags}`, env);

  it.each([{}, { PMI_SIZE: '4', PMI_RANK: '0', PMI_FD: '99' }, { PMIX_RANK: '0' }])(
    'the shell of srun --pty uses threads, with %o',
    (plugIn) => expect(JSON.parse(chef({ ...SHELL, ...plugIn }).stdout).ranks).toBe(1),
  );

  it.runIf(process.platform === 'linux')('an srun from that shell still needs MPI', () => {
    const task = 'SLURM_TASK_PID=$$ exec bash -c "meshloom chef --dry-run; exit \\$?"';
    expect(inShell(makeRunFolder(), task, SHELL)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--no-mpi'),
    });
  });

  it('--no-mpi runs the job in the first task, and nothing in the others', () => {
    expect(JSON.parse(chef(STEP, '--no-mpi').stdout).ranks).toBe(1);
    expect(chef({ ...STEP, SLURM_PROCID: '2' }, '--no-mpi')).toMatchObject({ status: 0, stdout: '' });
  });
});

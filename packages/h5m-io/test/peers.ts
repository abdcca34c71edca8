import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { sharedPath, SYSTEM_PYTHON } from '../../../tools/test/requirements.ts';

const OPTIONS = { encoding: 'utf8', maxBuffer: 1e8, stdio: 'pipe' } as const;

/** Runs a script of this folder. */
export const runScript = (name, ...args) =>
  execFileSync(SYSTEM_PYTHON, [fileURLToPath(new URL(name, import.meta.url)), ...args], OPTIONS);

/** Runs Python with `h5py`, `np` and `args`, and gives the JSON of what it leaves in `answer`. */
export function withH5py(code, ...args) {
  const lines = ['import h5py, json, sys, numpy as np', 'args, answer = sys.argv[1:], None', code];
  const program = [...lines, 'print(json.dumps(answer, default=lambda value: value.tolist()))'].join('\n');
  return JSON.parse(execFileSync(SYSTEM_PYTHON, ['-c', program, ...args], OPTIONS));
}

/** Gives the independent checker each list of arguments, all in one process. Throws at its first complaint. */
export function judge(...calls) {
  withH5py(
    `
import contextlib, runpy
main = runpy.run_path(args[0])['main']
for call in json.loads(args[1]):
    with contextlib.redirect_stdout(None):
        assert not main(call), call`,
    sharedPath('tools/h5m-check.py'),
    JSON.stringify(calls),
  );
}

/** Throws unless h5dump reads all of the file without a complaint. */
export function dump(path) {
  const complaints = execFileSync('sh', ['-c', 'h5dump "$0" 2>&1 >/dev/null', path], OPTIONS);
  if (complaints) throw new Error(complaints);
}

/** A source that counts the bytes that are read from it. */
export function metered(bytes) {
  const source = {
    size: bytes.length,
    touched: 0,
    read(offset, target) {
      source.touched += target.length;
      target.set(bytes.subarray(offset, offset + target.length));
    },
  };
  return source;
}

// Runs a command in a workspace that is ready for it, given only Node and npm.
//   node tools/bootstrap.js [--build] [--in FOLDER] [command ...]
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const pnpmHome = join(root, '.pnpm-tool');
const env = {
  ...process.env,
  PATH: [join(pnpmHome, 'node_modules/.bin'), join(root, 'node_modules/.bin'), process.env.PATH].join(delimiter),
  MESHLOOM_BOOTSTRAP: '1',
  TURBO_TELEMETRY_DISABLED: '1',
  TURBO_NO_UPDATE_NOTIFIER: '1',
};

function run([command, ...args], { cwd = root, stdout = 'inherit' } = {}) {
  const shell = process.platform === 'win32';
  const { status, error } = spawnSync(command, args, { cwd, env, shell, stdio: ['inherit', stdout, 'inherit'] });
  if (error) console.error(`Cannot run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** Setting up talks on stderr, so that the command's own output can be piped. */
const prepare = (...command) => run(command, { stdout: 2 });

const textOf = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : undefined);

function installPnpm() {
  const { packageManager } = JSON.parse(textOf(join(root, 'package.json')));
  const installed = JSON.parse(textOf(join(pnpmHome, 'node_modules/pnpm/package.json')) ?? '{}');
  if (`pnpm@${installed.version}` === packageManager) return;
  prepare('npm', 'install', '--prefix', pnpmHome, '--no-save', '--no-audit', '--no-fund', packageManager);
}

function installDependencies() {
  const manifests = readdirSync(join(root, 'packages')).map((name) => join('packages', name, 'package.json'));
  const hash = createHash('sha256');
  for (const path of ['pnpm-lock.yaml', 'package.json', ...manifests]) hash.update(textOf(join(root, path)) ?? '');
  const digest = hash.digest('hex');
  const stamp = join(root, 'node_modules/.installed');
  if (textOf(stamp) === digest) return;
  prepare('pnpm', 'install', '--frozen-lockfile', '--config.confirm-modules-purge=false', '--reporter=append-only');
  writeFileSync(stamp, digest);
}

const args = process.argv.slice(2);
installPnpm();
installDependencies();
if (args[0] === '--build') {
  args.shift();
  prepare('turbo', 'run', 'build', '--output-logs=errors-only');
}
const cwd = args[0] === '--in' ? join(root, args.splice(0, 2)[1]) : root;
if (args.length > 0) run(args, { cwd });

import { spawnSync } from 'node:child_process';
import { chromium } from 'playwright-core';

const QUIET = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/**
 * Starts the `chromium` on the PATH, or the browser that CHROMIUM names, without a window. The caller closes it.
 * Guard its tests with `describeWith('chromium', …)`.
 */
export function launchBrowser(flags = ['--disable-gpu']) {
  const executablePath = process.env.CHROMIUM ?? spawnSync('which', ['chromium'], { encoding: 'utf8' }).stdout.trim();
  return chromium.launch({ executablePath, args: [...QUIET, ...flags] });
}

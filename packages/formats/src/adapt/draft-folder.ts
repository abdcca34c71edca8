import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { withFileErrors } from '@meshloom/mesh-core/node';

/** Runs `use` with a hidden folder beside `target`, which is made when it is first asked for, and removed at the end. */
export async function withDraftFolder<T>(target: string, use: (folder: () => string) => Promise<T>): Promise<T> {
  let folder: string | undefined;
  const make = (): string => {
    mkdirSync(dirname(target), { recursive: true });
    return mkdtempSync(join(dirname(target), `.${basename(target)}.partial-`));
  };
  try {
    return await use(() => (folder ??= withFileErrors(target, make)));
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}

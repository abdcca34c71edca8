import { existsSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname, resolve } from 'node:path';
import { MeshloomError } from '@meshloom/mesh-core';
import type { OutputPlan } from '../job/job.js';

/** A rank that cannot see the folders that the first has staged would write its parts where nobody finds them. */
export function requireSharedFolders({ caseFolder, mesh }: OutputPlan): void {
  for (const staged of [caseFolder, ...(mesh ? [mesh.name] : [])].map((path) => dirname(resolve(path)))) {
    if (existsSync(staged)) continue;
    throw new MeshloomError({
      file: staged,
      reason: `the first rank made this folder, and a rank on ${hostname()} cannot see it`,
      remedy: 'Write to a file system that all machines share.',
    });
  }
}

// The single files of a case, for programs that write or read it part by part.
export { type BlockSize, planSyncFiles } from '../sync/plan-files.js';
export { chooseStep, readCountFile } from './case-files.js';
export { type CaseRecord, fingerprintOf, RECORD_NAME, sampleEvenly } from './case-record.js';
export { countSyncFiles, readGeombcFile, readRestartFile } from './part-files.js';
export { findSolverInput } from './solver-input.js';
export { fingerprintFamilies, planCaseReplacement } from './staging/case-contents.js';
export { recoverKilledRuns } from './staging/killed-runs.js';
export { nameKeptFolder, type Replacement, StagedFolder } from './staging/staged-folder.js';
export { countPartsInSyncFile } from './sync-reader.js';
export { listBlockSizes, writeMasterHeader, writeSyncFiles, writeSyncPieces } from './sync-writer.js';
export { linkForPht, listShown, writePht } from './write-pht.js';

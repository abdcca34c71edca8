import { parentPort } from 'node:worker_threads';
import { type SharedJob, takeBlocks } from '../voxels/take-blocks.js';

parentPort?.on('message', (shared: SharedJob) => parentPort?.postMessage(takeBlocks(shared)));

// The thread that checks a case.
import { parentPort, workerData } from 'node:worker_threads';
import { findCaseProblems } from './sources/case-problems.js';

parentPort?.postMessage(findCaseProblems(workerData as string));

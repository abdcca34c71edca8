// Each program reads the scene from files in its working folder, and prints a line "task seconds" for each task.
import { readFileSync, writeFileSync } from 'node:fs';

export function readArray(path, type = Float64Array) {
  return new type(new Uint8Array(readFileSync(path)).buffer);
}

export function secondsOf(work) {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

export function timeBuild(work) {
  console.log('build', secondsOf(work));
}

/** Prints the best of two rounds or more, and leaves the answers in a file named after the task. */
export function timeTask(task, answerAll) {
  let [best, total, answers] = [Infinity, 0];
  for (let round = 0; round < 2 || total < (task.startsWith('fire') ? 1.5 : 0.5); round++) {
    const seconds = secondsOf(() => (answers = answerAll()));
    best = Math.min(best, seconds);
    total += seconds;
  }
  writeFileSync(task, new Float64Array(answers));
  console.log(task, best);
}

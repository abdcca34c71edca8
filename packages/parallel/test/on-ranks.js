// Under a launcher: runs the program and input that the arguments name, and prints the outcome.
import { joinCluster } from '../dist/index.js';

const [program, input, threads] = process.argv.slice(2);
const cluster = await joinCluster();
if (cluster.rank > 0) process.exitCode = await cluster.serve();
else {
  const reports = [];
  const options = { threads: Number(threads), onReport: (event) => reports.push(event) };
  const outcome = await cluster.run(new URL(program, import.meta.url), JSON.parse(input), options).then(
    (output) => ({ output, reports }),
    ({ name, message, stack }) => ({ error: { name, message, stack } }),
  );
  console.log(JSON.stringify(outcome));
  await cluster.leave(0);
}

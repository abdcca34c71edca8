import { runChef } from '@meshloom/chef-partition';
import { assignParts } from '@meshloom/distributed-mesh/partitioning';
import { expect, it } from 'vitest';
import { solidsOf, sum } from '../../../tools/test/brute-force.ts';
import { mixedBox } from '../../../tools/test/mixed-box.ts';
import { onRanks } from '../../../tools/test/ranks.ts';
import { makeRunFolder, writeSettings } from '../../../tools/test/run-folder.ts';
import { Context } from '../src/context.js';
import { prepareJob } from '../src/job/prepare-job.js';
import { connectInput } from '../src/output-parts.js';
import { readParts } from '../src/parts/read-part.js';

it('partitions globally while no rank sees half of the graph, whatever the number of ranks', async () => {
  const [inputParts, partCount] = [4, 13];
  const mesh = mixedBox({ kind: 'tets', divisions: [18, 14, 9] });
  const cellCount = solidsOf(mesh).length;
  const folder = makeRunFolder({ mesh, settings: { splitFactor: inputParts } });
  await runChef({ folder, threads: 1 });
  writeSettings(folder, { meshFileName: 'out/', numTotParts: partCount, LocalPtn: 0 });
  const job = await prepareJob({ settingsFile: 'adapt.inp', folder, isDryRun: true, notify: () => {} });

  const partitionOn = async (size) => {
    const byPart = [];
    let mostNodes = 0;
    const program = async (exchange) => {
      const context = new Context(exchange, job);
      const linked = await readParts(context);
      const { parts, pending } = await connectInput(context, linked, job.refinement);
      const { cellToPart: destinations } = await assignParts(exchange, parts, {
        ...job.partitioning,
        pending,
        nodeBudget: 4000,
      });
      parts.forEach(({ part }, k) => (byPart[part] = [...destinations[k]]));
    };
    const countNodes = (incoming) =>
      (mostNodes = Math.max(mostNodes, sum(incoming.flat().map((message) => message.body?.weights?.length ?? 0))));
    await onRanks(size, program, countNodes);
    return { cellToPart: byPart.flat(), mostNodes };
  };
  const [alone, shared] = [await partitionOn(1), await partitionOn(5)];
  expect(shared.cellToPart).toEqual(alone.cellToPart);
  expect(shared.mostNodes).toBeGreaterThan(0);
  expect(shared.mostNodes).toBeLessThan(cellCount / 2);
  const sizes = Array.from({ length: partCount }, (_, part) => shared.cellToPart.filter((own) => own === part).length);
  expect(Math.max(...sizes)).toBeLessThanOrEqual((1.03 * cellCount) / partCount);
});

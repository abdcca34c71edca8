import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runChef } from '@meshloom/chef-partition';
import { checkCase } from '@meshloom/phasta-io/node';
import { expect, it } from 'vitest';
import { writableCopy } from '../../../tools/test/folders.ts';
import { describeWith, judgeCase, sharedPath } from '../../../tools/test/requirements.ts';

describeWith('the corpus in ../shared', "Chef's cases", () => {
  const corpus = sharedPath('corpus/chef');
  it.each(readdirSync(corpus).filter((name) => existsSync(join(corpus, name, 'adapt.inp'))))(
    '%s gives the same answer, balanced, with at most 1.1 times the cut',
    async (name) => {
      const folder = join(writableCopy(corpus), name);
      const summary = await runChef({ folder });
      const expectedFile = join(folder, 'expected.json');
      const { faults, status, partition, vertices } = judgeCase(summary.files.case, expectedFile);
      expect([faults, status]).toEqual(['', 0]);
      expect(partition.elementImbalance).toBeLessThanOrEqual(1.03);
      expect(partition.vertexImbalance).toBeLessThanOrEqual(1.05);
      expect(partition.cutFaces).toBeLessThanOrEqual(
        1.1 * JSON.parse(readFileSync(expectedFile, 'utf8'))._chefPartition.cutFaces,
      );
      const { cutFaces, elementImbalance, vertexImbalance } = partition;
      expect(summary).toMatchObject({ vertices, cutFaces, elementImbalance, vertexImbalance, notices: [] });
      expect(checkCase(summary.files.case).problems).toEqual([]);
    },
  );
});

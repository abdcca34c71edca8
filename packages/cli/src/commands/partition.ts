import { partitionFile, type PartitionFileOptions, type PartitionReport } from '@meshloom/formats';
import { counted, printable } from '@meshloom/mesh-core/text';
import { listFiles, printJson, printLosses, printRows, printWarning } from '../format.js';

export interface PartitionFlags extends Omit<PartitionFileOptions, 'onWarning'> {
  readonly json?: boolean;
}

export function partition(path: string, partCount: number, { json, ...options }: PartitionFlags): void {
  const report = partitionFile(path, partCount, { ...options, onWarning: printWarning });
  printLosses(`${options.output} cannot hold`, report.losses);
  if (json) printJson(report);
  else printReport(report);
}

function printReport(report: PartitionReport): void {
  const { cells, parts, seconds, movedCells, brokenParts, files } = report;
  console.log(`${counted(cells, 'cell')} in ${counted(parts, 'part')}, in ${seconds.toFixed(2)} s`);
  printRows({
    cut: counted(report.cutFaces, 'face'),
    'element imbalance': report.elementImbalance.toFixed(4),
    'vertex imbalance': report.vertexImbalance.toFixed(4),
    'smallest part': counted(report.fewestCells, 'cell'),
    'largest part': counted(report.mostCells, 'cell'),
    'most neighbours': counted(report.mostNeighbours, 'part'),
    'in one piece': brokenParts === 0 ? 'every part' : `all but ${counted(brokenParts, 'part')}`,
    moved: movedCells === undefined ? undefined : counted(movedCells, 'cell'),
  });
  console.log(files.length > 0 ? `Wrote ${printable(listFiles(files))}.` : 'Add -o FILE to write the partition.');
}

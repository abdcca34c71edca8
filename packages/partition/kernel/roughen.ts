import { reals, Reals } from './arrays';
import { Assignment } from './assignment';
import { Fronts } from './fronts';
import { Mover } from './mover';
import { unload } from './unload';

/**
 * Lets each part give its neighbours its quota of weight in smooth layers, and take as much back in thin teeth. In a
 * mesh, a tooth brings the part new vertices, and a layer few. Parts meet their caps, and stay in one piece.
 */
export function roughenBorders(assignment: Assignment, mover: Mover, quotas: Reals): void {
  assignment.keepsWhole = true;
  unload(assignment, mover);
  const fronts = new Fronts(assignment);
  const borderSizes = reals(assignment.partCount);
  for (let end = 0; end < 2 * fronts.count; end++) borderSizes[fronts.parts[end]] += fronts.sizeOf(end >> 1);
  for (let end = 0; end < 2 * fronts.count; end++) {
    const part = fronts.parts[end];
    const other = fronts.parts[end ^ 1];
    const size = fronts.sizeOf(end >> 1);
    const wanted = (quotas[part] * size) / borderSizes[part];
    if (!(wanted > assignment.graph.heaviest / 2)) continue;
    assignment.slack = Infinity;
    mover.begin(assignment, part, other);
    mover.offerFront(fronts.nodesOf(end >> 1), size, 0);
    const given = mover.transfer(wanted);
    assignment.slack = 0;
    mover.begin(assignment, other, part);
    mover.offerFront(fronts.nodesOf(end >> 1), size, 0);
    mover.transfer(given, -1);
    quotas[part] -= given;
    borderSizes[part] -= size;
  }
  unload(assignment, mover);
  assignment.keepsWhole = false;
}

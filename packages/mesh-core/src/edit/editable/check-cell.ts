import { MeshloomError } from '../../errors/errors.js';
import { type EntityKind, type Shape, SHAPES } from '../../mesh/shapes.js';

const FACE_KINDS: readonly EntityKind[] = ['triangle', 'quad', 'polygon'];

/** Refuses a cell that is not made of what its shape takes. */
export function checkCell(shape: Shape, parts: readonly EntityKind[]): void {
  if (shape === 'vertex' || !Object.hasOwn(SHAPES, shape))
    throw new MeshloomError({ reason: `"${shape}" is no shape of a cell` });
  const [noun, kinds] = shape === 'polyhedron' ? ['faces', FACE_KINDS] : ['vertices', ['vertex']];
  const stranger = parts.find((kind) => !kinds.includes(kind));
  if (stranger) throw new MeshloomError({ reason: `a ${shape} is made of ${noun}, and was given a ${stranger}` });
  const least = shape === 'polygon' ? 3 : shape === 'polyhedron' ? 4 : SHAPES[shape].corners;
  if (parts.length < least)
    throw new MeshloomError({ reason: `a ${shape} needs ${least} ${noun}, and was given ${parts.length}` });
}

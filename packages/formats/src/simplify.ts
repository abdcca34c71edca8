import { countOf, firstOf, linearPart, type Mesh, SHAPES } from '@meshloom/mesh-core';
import {
  byShape,
  CELL_SHAPES,
  collect,
  counted,
  deriveMesh,
  keepNumericTags,
  selectCells,
  SIDE_SHAPES,
} from '@meshloom/mesh-core/internal';

/** The linear cells of the usual shapes with their numeric tags, and what that leaves out. */
export function takeLinearPart(mesh: Mesh): { mesh: Mesh; losses: string[] } {
  const [polygons, polyhedra] = [countOf(mesh, 'polygon'), countOf(mesh, 'polyhedron')];
  const losses = [
    polygons > 0 && counted(polygons, 'polygon'),
    polyhedra > 0 && counted(polyhedra, 'polyhedron', 'polyhedra'),
    mesh.cells.knife !== undefined && counted(countOf(mesh, 'knife'), 'knife', 'knives'),
    CELL_SHAPES.some((shape) => mesh.cells[shape]?.extraNodes) && 'the higher-order nodes of cells',
  ];
  const numeric = keepNumericTags(linearPart(mesh));
  return { mesh: numeric.mesh, losses: [...losses.filter((loss) => loss !== false), ...numeric.losses] };
}

/** Drops the edges and faces that lie inside a model entity of a higher dimension. Other formats list only features. */
export function keepFeatures(mesh: Mesh): Mesh {
  const { classification } = mesh;
  if (!classification) return mesh;
  const cells = byShape(CELL_SHAPES, (shape) => selectCells(mesh, shape));
  for (const shape of SIDE_SHAPES) {
    const first = firstOf(mesh, shape);
    const isFeature = (index: number): boolean =>
      classification.dimensions[classification.entityToModel[first + index]] <= SHAPES[shape].dimension ||
      mesh.tags.some(({ columns: { [shape]: column } }) => column && column.present?.[index] !== 0);
    cells[shape] = selectCells(mesh, shape, collect(countOf(mesh, shape), isFeature));
  }
  return deriveMesh(mesh, { cells });
}

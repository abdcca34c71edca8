import { MeshloomError, type Point } from '@meshloom/mesh-core';
import { addTo, remembered } from '@meshloom/mesh-core/arrays';
import { handednessOf } from '../geometry/frame.js';
import { type Curve, cutsOf, type Sheet } from '../geometry/parametric.js';
import { sheetOn } from '../geometry/sheet.js';
import { type Dimension, type EntityDescription, type Model, modelWithGeometry } from '../model.js';
import { type BrepShape, type BrepUse, readBrepShape } from './brep-shapes.js';
import { compose, isSamePlacement, placeCurve, placePoint, placeSurface, unplacePoint } from './placement.js';

/** A shape in one place. */
interface Instance extends BrepUse {
  readonly tag: number;
  /** The loops or shells, and the ends of an edge as one list. */
  readonly boundary: { readonly tag: number; readonly sense: number }[][];
}

const DIMENSIONS: Readonly<Record<string, Dimension>> = { Ve: 0, Ed: 1, Fa: 2, So: 3 };
/** Groups of groups can make a short file stand for more shapes than fit in memory. */
const MOST_USES = 5e6;

/** Reads the text of a BREP file. Entities are numbered from 1, in the order in which the solids first use them. */
export function parseBrep(text: string, file = 'model.brep'): Model {
  const instances = listInstances(readBrepShape(text, file), file);
  const positionOf = ({ shape, placement }: Instance): Point | undefined =>
    shape.position && placePoint(placement, shape.position);
  const curveOf = remembered((tag: number): Curve | undefined => {
    const { shape, placement, boundary } = instances[1][tag - 1];
    if (shape.curve) return placeCurve(placement, shape.curve);
    const pole = boundary[0][0] && positionOf(instances[0][boundary[0][0].tag - 1]);
    return pole && curveAtPoint(pole);
  });
  const sheetsOf = remembered((tag: number): Sheet[] => {
    const face = instances[2][tag - 1];
    const uses = face.boundary.flat().filter((use) => use.sense !== 0 && instances[1][use.tag - 1].shape.curve);
    return [
      sheetOfFace(
        face,
        uses.map(({ tag, sense }) => ({ curve: curveOf(tag) as Curve, sense })),
      ),
    ];
  });
  const descriptions = instances.flatMap((list, dimension) =>
    list.map((instance): EntityDescription => {
      const boundary = instance.boundary.map((uses) =>
        uses.map(({ tag, sense }) => ({ tag, direction: Number(sense > 0) })),
      );
      return { dimension: dimension as Dimension, tag: instance.tag, boundary, position: positionOf(instance) };
    }),
  );
  return modelWithGeometry(descriptions, { curveOf, sheetsOf, recipe: { kind: 'brep', data: text } });
}

/** The vertices, edges, faces and solids. */
function listInstances(root: BrepUse, file: string): Instance[][] {
  const [instances, known] = [[[], [], [], []] as Instance[][], new Map<BrepShape, Instance[]>()];
  const childrenOf = ({ shape, sense, placement }: BrepUse): BrepUse[] =>
    shape.children.map((use) => ({ ...use, sense: sense * use.sense, placement: compose(placement, use.placement) }));
  const sideOf = (use: BrepUse): Instance['boundary'][0][0] => ({ tag: instanceOf(use).tag, sense: use.sense });

  function instanceOf(use: BrepUse): Instance {
    const found = known.get(use.shape)?.find(({ placement }) => isSamePlacement(placement, use.placement));
    if (found) return found;
    const [dimension, children] = [DIMENSIONS[use.shape.kind], childrenOf({ ...use, sense: 1 })];
    const boundary =
      dimension === 1
        ? [[1, -1].flatMap((sense) => children.find((end) => end.sense === sense) ?? []).map(sideOf)]
        : children.filter(({ shape }) => !(shape.kind in DIMENSIONS)).map((group) => childrenOf(group).map(sideOf));
    const instance = { ...use, tag: instances[dimension].length + 1, boundary };
    instances[dimension].push(instance);
    addTo(known, use.shape, instance);
    return instance;
  }

  const pending = [root];
  for (let count = 0; pending.length > 0; count++) {
    if (count > MOST_USES) throw new MeshloomError({ file, reason: 'the model holds too many copies of its shapes' });
    const use = pending.pop() as BrepUse;
    if (use.shape.kind in DIMENSIONS) instanceOf(use);
    else for (const child of childrenOf(use).reverse()) pending.push(child);
  }
  return instances;
}

function sheetOfFace(face: Instance, sides: readonly { curve: Curve; sense: number }[]): Sheet {
  const { whole, placement: own } = face.shape.surface as NonNullable<BrepShape['surface']>;
  const placement = compose(face.placement, own);
  const points = sides.flatMap(({ curve }) => cutsOf(curve.axis, 4).map((t) => unplacePoint(placement, curve.at(t))));
  // An edge that is used twice is a seam, and bounds nothing.
  const curves = sides.map(({ curve }) => curve);
  const rim = sides.filter(({ curve }) => curves.indexOf(curve) === curves.lastIndexOf(curve));
  return sheetOn(placeSurface(placement, whole(points)), {
    loops: { curves: rim.map(({ curve }) => curve), senses: rim.map(({ sense }) => sense) },
    isReversed: face.sense * handednessOf(placement) < 0,
  });
}

function curveAtPoint(point: Point): Curve {
  return {
    axis: { range: [0, 1], isPeriodic: false },
    at: () => [...point],
    derivative: () => [0, 0, 0],
    closest: () => 0,
  };
}

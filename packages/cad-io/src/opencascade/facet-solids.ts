import { collectFacets, measureFacets } from './facets.js';
import { imprintAndMerge } from './imprint.js';
import type { CadSolid, FacetFailure, FacetRequest, FacetResult } from './messages.js';
import { diagonalOf, measureSolid, type OpenCascade, partsOf, type Shape, ShapeIndex } from './shapes.js';

/** Shares of the model's diagonal: the default tolerance, the least one, and the distance at which faces count as touching. */
const [TOLERANCE, LEAST_TOLERANCE, FUZZINESS] = [1e-4, 1e-7, 1e-7];
/** The most that facets turn, in radians. By default this keeps small round parts of a large model round. */
const [FINE_ANGLE, COARSE_ANGLE] = [0.25, 0.5];
const EXPORT_AGAIN = 'Heal the model in its CAD program, and export it again as solids.';

interface Parts {
  readonly whole: Shape;
  /** The position in `ranks` of the record that a solid or a lone shell comes from, or -1. */
  recordOf(solid: Shape): number;
  readonly unread?: readonly number[];
}

export function facetSolids(oc: OpenCascade, request: FacetRequest): FacetResult | FacetFailure {
  const parts: Parts | undefined =
    request.format === 'STEP'
      ? readStep(oc, request)
      : { whole: oc.BRepToolsWrapper.Read(request.text), recordOf: () => -1 };
  if (!parts || parts.whole.IsNull()) return { reason: 'OpenCascade can read no shape from it', remedy: EXPORT_AGAIN };
  const [whole, shells] = [
    partsOf(oc, parts.whole, 'SOLID'),
    partsOf(oc, parts.whole, 'SHELL', 'SOLID').filter((shell) => oc.BRep_Tool.IsClosed(shell)),
  ];
  const found = [...whole, ...shells.map((shell) => new oc.ShapeFix_Solid().SolidFromShell(oc.TopoDS.Shell(shell)))];
  if (found.length === 0) return { reason: 'it holds no solid, only faces or curves', remedy: EXPORT_AGAIN };
  const records = [...whole, ...shells].map(parts.recordOf);
  const signedVolumes = found.map((solid) => measureSolid(oc, solid).volume);
  const [solids, volumes] = [
    found.map((solid, k) => (signedVolumes[k] < 0 ? solid.Reversed() : solid)),
    signedVolumes.map(Math.abs),
  ];
  const blame = (position: number, reason: string): FacetFailure => ({
    reason,
    remedy: EXPORT_AGAIN,
    solid: { position, record: records[position] },
  });

  const size = diagonalOf(oc, solids);
  const { tolerance = Number((TOLERANCE * size).toPrecision(1)) } = request;
  if (tolerance < LEAST_TOLERANCE * size) {
    return {
      reason: `the tolerance is below ${LEAST_TOLERANCE} of the model's size`,
      remedy: 'Give a larger one, in centimetres.',
    };
  }
  const imprint = imprintAndMerge(oc, solids, volumes, FUZZINESS * size);
  if (!imprint) return { reason: 'OpenCascade cannot imprint its solids on one another', remedy: EXPORT_AGAIN };
  const kept = [...volumes];
  for (const overlap of imprint.overlaps) for (const loser of overlap.solids.slice(1)) kept[loser] -= overlap.volume;
  const spoilt = imprint.pieces.findIndex((pieces, k) => {
    const volume = pieces.reduce((sum, piece) => sum + measureSolid(oc, piece).volume, 0);
    return !(Math.abs(volume - kept[k]) <= 1e-3 * volumes[k]);
  });
  if (spoilt >= 0) return blame(spoilt, 'changes its volume when OpenCascade imprints its neighbours on it');

  const faces = new ShapeIndex(oc);
  const uses = imprint.pieces.map((pieces) => facesAround(oc, pieces, faces));
  oc.BRepTools.Clean(imprint.whole, true);
  new oc.BRepMesh_IncrementalMesh(
    imprint.whole,
    tolerance,
    false,
    request.tolerance ? COARSE_ANGLE : FINE_ANGLE,
    false,
  );
  const facets = collectFacets(oc, faces.shapes);
  const isBare = (face: number): boolean =>
    !oc.BRep_Tool.Triangulation(oc.TopoDS.Face(faces.shapes[Math.abs(face) - 1]), new oc.TopLoc_Location(), 0);
  const bare = uses.findIndex((own) => own.some(isBare));
  if (bare >= 0) return blame(bare, 'has a face that OpenCascade cannot facet');
  const faceted = uses.map((own, k): CadSolid => {
    const filled = own.filter((face) => facets.faces[Math.abs(face) - 1].length > 0);
    const { volume, area } = measureFacets(facets, filled);
    return { record: records[k], volume: kept[k], facetedVolume: volume, area, faces: filled };
  });
  // No facet should lie much further from its face than the tolerance.
  const astray = faceted.findIndex(
    ({ volume, facetedVolume, area }, k) => Math.abs(facetedVolume - volume) > 2 * tolerance * area + 0.01 * volumes[k],
  );
  if (astray >= 0) return blame(astray, 'changes its volume by far more than the tolerance when OpenCascade facets it');
  return {
    ...facets,
    solids: faceted,
    overlaps: imprint.overlaps,
    tolerance,
    looseFaces:
      partsOf(oc, parts.whole, 'FACE', 'SOLID').length - shells.flatMap((shell) => partsOf(oc, shell, 'FACE')).length,
    unread: parts.unread ?? [],
  };
}

function readStep(oc: OpenCascade, { text, ranks }: FacetRequest): Parts | undefined {
  oc.FS.writeFile('/model.step', text);
  const [reader, progress] = [new oc.STEPControl_Reader(), new oc.Message_ProgressRange()];
  if (reader.ReadFile('/model.step') !== 'IFSelect_RetDone' || reader.TransferRoots(progress) === 0) return undefined;
  const whole = reader.OneShape();
  // The reader remembers what it made of each record, and all placed copies of a part share that shape.
  const [prototypes, records, nowhere] = [new ShapeIndex(oc), [] as number[], new oc.TopLoc_Location()];
  const unread = [...ranks.keys()].filter((record) => {
    reader.ClearShapes();
    if (!reader.TransferOne(ranks[record], progress)) return true;
    const bodies = [...partsOf(oc, reader.OneShape(), 'SOLID'), ...partsOf(oc, reader.OneShape(), 'SHELL', 'SOLID')];
    for (const body of bodies) records[prototypes.add(body.Located(nowhere, false))] = record;
    return false;
  });
  return { whole, unread, recordOf: (solid) => records[prototypes.add(solid.Located(nowhere, false))] ?? -1 };
}

/** Signed numbers from 1. A face between two of the pieces, or within one, bounds nothing. */
function facesAround(oc: OpenCascade, pieces: readonly Shape[], faces: ShapeIndex): number[] {
  const senses = new Map<Shape, number>();
  const own = new ShapeIndex(oc);
  for (const face of pieces.flatMap((piece) => partsOf(oc, piece, 'FACE'))) {
    const [first, orientation] = [own.shapes[own.add(face)], face.Orientation()];
    senses.set(
      first,
      (senses.get(first) ?? 0) + Number(orientation === 'TopAbs_FORWARD') - Number(orientation === 'TopAbs_REVERSED'),
    );
  }
  return [...senses].flatMap(([face, sense]) => (sense === 0 ? [] : Math.sign(sense) * (faces.add(face) + 1)));
}

/** What a keyword's lines hold. */
export interface KeywordRule {
  readonly name: string;
  /** Absent for the keywords of dialects that have no binary form. */
  readonly code?: number;
  /** Without a count, a keyword has one line. */
  readonly hasCount: boolean;
  /**
   * `i` integer, `r` real, `d` a real for each dimension, `c` string, `q` string in quotes; a number repeats the letter
   * before it. `sol` and `hosol` are solutions, and `?` is a layout that nobody documents.
   */
  readonly format: string;
}

export const DIMENSION_CODE = 3;
export const END_CODE = 54;

/** `code name format`, where `!` marks a keyword without a count. Misspellings are part of the format. */
const NAMED = `
  4 Vertices di, 5 Edges i3, 6 Triangles i4, 7 Quadrilaterals i5, 8 Tetrahedra i5, 9 Prisms i7, 10 Hexahedra i9,
  12 RequiredTetrahedra i, 13 Corners i, 14 Ridges i, 15 RequiredVertices i, 16 RequiredEdges i,
  17 RequiredTriangles i, 18 RequiredQuadrilaterals i, 19 TangentAtEdgeVertices i3, 20 NormalAtVertices i2,
  21 NormalAtTriangleVertices i3, 22 NormalAtQuadrilateralVertices i4, 23 AngleOfCornerBound !r, 24 TrianglesP2 i7,
  25 EdgesP2 i4, 26 SolAtPyramids sol, 27 QuadrilateralsQ2 i10, 28 ISolAtPyramids i5, 29 SubDomainFromGeom i3,
  30 TetrahedraP2 i11, 31 Fault_NearTri i, 32 Fault_Inter i, 33 HexahedraQ2 i28, 34 ExtraVerticesAtEdges ?,
  35 ExtraVerticesAtTriangles ?, 36 ExtraVerticesAtQuadrilaterals ?, 37 ExtraVerticesAtTetrahedra ?,
  38 ExtraVerticesAtPrisms ?, 39 ExtraVerticesAtHexahedra ?, 40 VerticesOnGeometricVertices i2,
  41 VerticesOnGeometricEdges i2r2, 42 VerticesOnGeometricTriangles i2r3, 43 VerticesOnGeometricQuadrilaterals i2r3,
  44 EdgesOnGeometricEdges i2, 45 Fault_FreeEdge i, 46 Polyhedra i33, 47 Polygons !i9, 48 Fault_Overlap i,
  49 Pyramids i6, 50 BoundingBox !dd, 52 PrivateTable i, 53 Fault_BadShape i, 55 TrianglesOnGeometricTriangles i2,
  56 TrianglesOnGeometricQuadrilaterals i2, 57 QuadrilateralsOnGeometricTriangles i2,
  58 QuadrilateralsOnGeometricQuadrilaterals i2, 59 Tangents d, 60 Normals d, 61 TangentAtVertices i2,
  62 SolAtVertices sol, 63 SolAtEdges sol, 64 SolAtTriangles sol, 65 SolAtQuadrilaterals sol, 66 SolAtTetrahedra sol,
  67 SolAtPrisms sol, 68 SolAtHexahedra sol, 69 DSolAtVertices sol, 70 ISolAtVertices i, 71 ISolAtEdges i2,
  72 ISolAtTriangles i3, 73 ISolAtQuadrilaterals i4, 74 ISolAtTetrahedra i4, 75 ISolAtPrisms i6, 76 ISolAtHexahedra i8,
  77 Iterations !i, 78 Time !r, 79 Fault_SmallTri i, 80 CoarseHexahedra i, 81 Comments c, 82 PeriodicVertices i2,
  83 PeriodicEdges i2, 84 PeriodicTriangles i2, 85 PeriodicQuadrilaterals i2, 86 PrismsP2 i19, 87 PyramidsP2 i15,
  88 QuadrilateralsQ3 i17, 89 QuadrilateralsQ4 i26, 90 TrianglesP3 i11, 91 TrianglesP4 i16, 92 EdgesP3 i5,
  93 EdgesP4 i6, 94 IRefGroups ci3, 95 DRefGroups i3, 96 TetrahedraP3 i21, 97 TetrahedraP4 i36, 98 HexahedraQ3 i65,
  99 HexahedraQ4 i126, 100 PyramidsP3 i31, 101 PyramidsP4 i56, 102 PrismsP3 i41, 103 PrismsP4 i76, 125 BezierBasis !i,
  126 ByteFlow i, 155 FloatingPointPrecision !i, 191 EdgesReferenceElement !r2, 192 TriangleReferenceElement !r6,
  193 QuadrilateralReferenceElement !r8, 194 TetrahedronReferenceElement !r12, 195 PyramidReferenceElement !r15,
  196 PrismReferenceElement !r18, 197 HexahedronReferenceElement !r24, 198 BoundaryLayers i3, 199 ReferenceStrings i2c,
  200 Prisms9 i10, 201 Hexahedra12 i13, 202 Quadrilaterals6 i7, 203 BoundaryPolygonHeaders i2,
  204 BoundaryPolygonVertices i, 205 InnerPolygonHeaders i2, 206 InnerPolygonVertices i, 207 PolyhedraHeaders i2,
  208 PolyhedraFaces i, 209 Domains !i2, 210 VerticesGID i3, 218 SolAtBoundaryPolygons sol, 219 SolAtPolyhedra sol,
  220 VertexOnGeometryNode i6, 221 VertexOnGeometryEdge i5rdi2, 222 EdgeOnGeometryEdge i7,
  223 VertexOnGeometryFace i5r2di2, 224 EdgeOnGeometryFace i7, 225 TriangleOnGeometryFace i7,
  226 QuadrialteralOnGeometryFace i7, 227 MeshOnGeometry i6ddi2, 228 VerticesColour i, 229 VerticesGrain i,
  230 VertexGrainPartitions i2, 238 ColorPartitions i2, 239 TetrahedraColour i, 240 TetrahedraGrain i`;

/** Of Mmg, ParMmg and BAMG. */
const DIALECTS = `
  - ParallelVertices i, - ParallelEdges i, - ParallelTriangles i, - ParallelQuadrilaterals i, - ParallelTetrahedra i,
  - ParallelTriangleCommunicators i2, - ParallelCommunicatorTriangles !i3, - Identifier !q, - Geometry !q,
  - MaximalAngleOfCorner !r, - hVertices !r, - SubDomain i4, - SubDomainFromMesh i4, - VertexOnGeometricVertex i2,
  - EdgeOnGeometricEdge i2, - VertexOnGeometricEdge i2r`;

/** The names of each kind of element, the letter of its orders, and how many numbers place a node in it. */
const FAMILIES = [
  ['Edges', 'Edge', 'P', 1, 2],
  ['Triangles', 'Triangle', 'P', 3, 3],
  ['Quadrilaterals', 'Quadrilateral', 'Q', 2, 2],
  ['Tetrahedra', 'Tetrahedron', 'P', 4, 4],
  ['Pyramids', 'Pyramid', 'P', 3, 3],
  ['Prisms', 'Prism', 'P', 4, 4],
  ['Hexahedra', 'Hexahedron', 'Q', 3, 3],
] as const;

const REGULAR = FAMILIES.flatMap(([plural, singular, letter, integers, reals], family) => [
  `${211 + family} ${plural}GID i3`,
  `${231 + family} ${singular}GrainPartitions i2`,
  ...[1, 2, 3, 4].flatMap((order) => {
    const element = `${plural}${letter}${order}`;
    return [
      `${order < 4 ? 103 + 3 * family + order : 156 + family} HOSolAt${element} hosol`,
      `${[141, 127, 128, 142][order - 1] + 2 * family} ${element}Ordering i${integers}`,
      `${162 + 4 * family + order} HOSolAt${element}NodesPositions r${reals}`,
    ];
  }),
]);

export const KEYWORD_RULES: readonly KeywordRule[] = [...NAMED.split(','), ...DIALECTS.split(','), ...REGULAR].map(
  (entry) => {
    const [code, name, format] = entry.trim().split(' ');
    return {
      name,
      code: code === '-' ? undefined : Number(code),
      hasCount: !format.startsWith('!'),
      format: format.replace('!', ''),
    };
  },
);

const byName = new Map(KEYWORD_RULES.map((rule) => [rule.name.toLowerCase(), rule]));
const byCode = new Map(KEYWORD_RULES.map((rule) => [rule.code, rule]));

/** Takes any letter case, and Mmg's old name for wedges. */
export const ruleNamed = (name: string): KeywordRule | undefined =>
  byName.get(name.toLowerCase().replace(/^pentahedra$/, 'prisms'));
export const ruleWithCode = (code: number): KeywordRule | undefined => byCode.get(code);

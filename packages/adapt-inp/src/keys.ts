import type { Point } from '@meshloom/mesh-core';
import { parseNumber } from '@meshloom/mesh-core/text';
// The version 4 entry loads far more modules, which a short run feels.
import { z } from 'zod/v3';

/** Far above what any solver takes. Tables of conditions grow with it, so a slip of the finger could take all memory. */
const MOST_COLUMNS = 1000;

const whole = (least: number, most = 2 ** 31 - 1): z.ZodNumber => {
  const range = most < 2 ** 31 - 1 ? `a whole number from ${least} to ${most}` : `a whole number of ${least} or more`;
  return z.number().int(range).min(least, range).max(most, range);
};
const integer = z.number().int('a whole number');
const flag = z
  .number()
  .int('0 or 1')
  .transform((value) => value !== 0);
const ratio = z.number().gt(1, 'above 1, and at most 2').max(2, 'above 1, and at most 2');
const path = z.string();
const positive = z.number().positive('above 0');
const choice = <const T extends [string, ...string[]]>(...words: T): z.ZodEnum<T> =>
  z.enum<string, T>(words, { message: `one of ${words.join(', ')}` });
const direction = z
  .string()
  .transform((text) =>
    /^[xyz]$/i.test(text)
      ? [...'xyz'].map((axis) => Number(axis === text.toLowerCase()))
      : text.split(',').map((word) => parseNumber(word.trim()) ?? NaN),
  )
  .refine(
    (values): values is Point => values.length === 3 && values.every(Number.isFinite) && values.some(Boolean),
    'x, y, z, or a direction such as 0,1,1',
  );
/** Pairs of a wall and its value. The wall '' stands for all others. */
const perWall = z
  .string()
  .transform((text) =>
    text.split(',').map((item): [string, number] => {
      const at = item.lastIndexOf('=');
      return [item.slice(0, Math.max(at, 0)).trim(), parseNumber(item.slice(at + 1).trim()) ?? NaN];
    }),
  )
  .refine(
    (pairs) => new Map(pairs).size === pairs.length && pairs.every(([, value]) => value > 0 && value < Infinity),
    'one number above 0, with a point before its decimals. WALL=NUMBER may follow after a comma',
  );
const adaptBalancer = choice('parma', 'parma-gap', 'graph', 'zrib', 'zoltan', 'none');

/** The keys that decide the result. */
export const settingsSchema = z.object({
  modelFileName: path.optional(),
  geometryFileName: path.optional(),
  attributeFileName: path,
  meshFileName: path,
  outMeshFileName: path.optional(),
  restartFileName: path.default('restart'),
  bubbleFileName: path.default('bubbles.inp'),
  timeStepNumber: whole(0).default(0),
  ensa_dof: whole(5, MOST_COLUMNS),
  ensa_melas_dof: whole(0, MOST_COLUMNS).default(0),
  SolutionMigration: flag.default(1),
  interpolateFrom: path.optional(),
  interpolateStep: whole(0).optional(),
  interpolateDistance: z.number().min(0, 'a length of 0 or more').optional(),
  DisplacementMigration: flag.default(0),
  dwalMigration: flag.default(0),
  wallDistance: flag.default(0),
  buildMapping: flag.default(0),
  initBubbles: flag.default(0),
  adaptFlag: flag.default(0),
  AdaptStrategy: integer.default(-1),
  RecursiveUR: whole(0, 10).default(1),
  maxAdaptIterations: integer.default(3),
  alphaDist: z.number().default(1e-6),
  betaDist: z.number().default(2e-6),
  gammaDist: z.number().default(3e-6),
  alphaSize: z.number().default(1e-5),
  betaSize: z.number().default(2e-5),
  gammaSize: z.number().default(3e-5),
  adaptErrorThreshold: z.number().default(1e-6),
  adaptErrorFieldName: z.string().default('errors'),
  adaptErrorFieldIndex: whole(0).default(5),
  adaptFields: z.string().optional(),
  adaptCells: whole(1).optional(),
  adaptMinSize: positive.optional(),
  adaptMaxSize: positive.optional(),
  adaptMaxStretch: z.number().min(1, '1 or more').optional(),
  adaptGradation: z.number().gt(1, 'above 1').optional(),
  adaptSurfaceDistance: positive.optional(),
  adaptKeep: z.string().optional(),
  adaptEffort: z.number().min(0, 'from 0 to 10').max(10, 'from 0 to 10').optional(),
  splitAllLayerEdges: flag.default(0),
  keepSpanAlong: direction.optional(),
  keepSpanAround: direction.optional(),
  layerWalls: z.string().optional(),
  layerRegions: z.string().optional(),
  layerFirstHeight: perWall.optional(),
  layerGrowth: perWall.optional(),
  layerThickness: perWall.optional(),
  layerCount: perWall.optional(),
  snap: flag.default(0),
  snapRemeshCells: whole(0).default(3_000_000),
  featureAngle: z.number().gt(0, 'an angle between 0 and 180').lt(180, 'an angle between 0 and 180').optional(),
  Tetrahedronize: flag.default(0),
  splitFactor: integer.refine((value) => value !== 0, 'a whole number other than 0').optional(),
  numTotParts: whole(1).optional(),
  partitionMethod: choice('graph', 'zrib', 'rib', 'hypergraph').default('rib'),
  LocalPtn: flag.default(1),
  ParmaPtn: flag.default(1),
  prePhastaBalanceMethod: choice('parma-gap', 'parma', 'graph', 'zrib', 'none').default('parma-gap'),
  elementImbalance: ratio.default(1.03),
  vertexImbalance: ratio.default(1.05),
  elementsPerMigration: whole(1).default(1_000_000),
  filterMatches: flag.default(0),
  axisymmetry: flag.default(0),
  writeGeomBCFiles: flag.default(0),
  writeVTK: flag.default(0),
  syncFiles: whole(0).default(0),
});

export type Settings = z.output<typeof settingsSchema>;

const each = (schema: z.ZodType, keys: string): Record<string, z.ZodType> =>
  Object.fromEntries(keys.split(' ').map((key) => [key, schema]));

/** Keys that today's Chef no longer heeds. */
export const OBSOLETE_KEYS = {
  ...each(z.number(), 'rRead rStart Periodic timing internalBCNodes WRITEASC phastaIO threaded prCD'),
  ...each(z.number(), 'globalP numSplit RecursivePtn RecursivePtnStep writePhastaFiles'),
  outputFormat: z.string(),
};

/** After these Chef skips the rest of the line, so old files have lists and remarks there. */
export const LINE_KEYS = ['globalP', 'numSplit', 'ParmaPtn', 'RecursivePtn', 'RecursivePtnStep', 'writePhastaFiles'];

/** Keys that tune Chef's own algorithms, or features that are refused when they are switched on. */
export const IDLE_KEYS = {
  ...each(integer, 'parmaLoops parmaVerbosity ramdisk printIOtime isReorder writeRestartFiles nRBParam'),
  ...each(integer, 'transferParametric simCooperation'),
  ...each(z.number(), 'adaptShrinkLimit validQuality'),
  ...each(
    z.number(),
    'meshqCrtn gradingFactor simCFLUpperBound simSizeLowerBound simSizeUpperBound simMaxAdaptMeshElements',
  ),
  ...each(adaptBalancer, 'preAdaptBalanceMethod midAdaptBalanceMethod postAdaptBalanceMethod'),
};

const LIMIT_KEYS =
  'adaptMinSize adaptMaxSize adaptMaxStretch adaptGradation adaptSurfaceDistance adaptKeep adaptEffort';

/** The keys that each `AdaptStrategy` which adapts to a solution heeds. */
export const STRATEGY_KEYS: Readonly<Partial<Record<number, readonly string[]>>> = {
  1: `maxAdaptIterations ${LIMIT_KEYS}`.split(' '),
  2: `adaptErrorThreshold adaptErrorFieldName adaptErrorFieldIndex ${LIMIT_KEYS}`.split(' '),
  6: `maxAdaptIterations alphaDist betaDist gammaDist alphaSize betaSize gammaSize ${LIMIT_KEYS}`.split(' '),
  8: `adaptFields adaptCells ${LIMIT_KEYS}`.split(' '),
};

/** Keys that must be 0. */
export const UNSUPPORTED_KEYS = each(
  integer,
  'formElementGraph formEdges mesh2geom spanAverage nfathers nsons nRigidBody simmetrixMesh UseAttachedFields writeSimLog',
);

export const ALL_KEYS: Readonly<Record<string, z.ZodType>> = {
  ...settingsSchema.shape,
  ...OBSOLETE_KEYS,
  ...IDLE_KEYS,
  ...UNSUPPORTED_KEYS,
};

/** What a key's value is read as. */
export function valueKindOf(key: string): 'path' | 'word' | 'names' | 'number' {
  if (/^(adaptErrorFieldName|adaptFields|adaptKeep)$|^(layer|keepSpan)/.test(key)) return 'names';
  return /(FileName|From)$/.test(key) ? 'path' : /(Method|Format)$/.test(key) ? 'word' : 'number';
}

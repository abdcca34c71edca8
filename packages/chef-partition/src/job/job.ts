import type { AdaptOptions, SizeSources } from '@meshloom/adapt';
import type { LinkedPart } from '@meshloom/distributed-mesh';
import type { PartitionPlan } from '@meshloom/distributed-mesh/partitioning';
import type { RefinementPlan } from '@meshloom/distributed-mesh/parts';
import type { DeclaredPair } from '@meshloom/distributed-mesh/periodicity';
import type { Waveform } from '@meshloom/formats/csv';
import type { Model, ModelGroup, PackedModel } from '@meshloom/gmi';
import type { LayerSizes } from '@meshloom/layers';
import type { Point, Problem } from '@meshloom/mesh-core';
import type { SolverInput } from '@meshloom/phasta-io/solver';
import type { Attribute, Condition, Layout, NaturalCondition } from '@meshloom/spj-attributes';
import type { DividedInput, Frame } from '../divided-input/divided-input.js';

/** All that the ranks need to know: checked, with paths resolved, as plain data. */
export interface Job {
  readonly isDryRun: boolean;
  readonly settingsFile: string;
  /** The file of each input part. A divided file comes once for each of its parts. */
  readonly meshFiles: readonly string[];
  readonly modelFile: string;
  /** As a `.dmg`. Meshes are classified by position in its `entities()`. */
  readonly modelText: string;
  /** The mesh, if the model was derived from it. Only the first rank gets it, and drops it once read. */
  importedPart?: LinkedPart;
  /** In place of `importedPart`, for a large Gmsh file. The frame too is the first rank's, until it is read. */
  readonly divided?: DividedInput;
  frame?: Frame;
  readonly conditions: ConditionTables;
  /** Absent if all conditions are constants, and no wall distance is wanted. */
  readonly varying?: VaryingPlan;
  readonly periodicity: PeriodicityPlan;
  readonly fields: FieldPlan;
  /** Absent unless the tets are adapted to sizes from the restart. */
  readonly adaptation?: AdaptationPlan;
  /** Absent unless boundary layers are grown. */
  readonly layers?: LayerPlan;
  readonly refinement: RefinementPlan;
  /** Whether the mesh is adapted, refined or given layers. */
  readonly addsVertices: boolean;
  /** Absent unless there are new vertices to snap. */
  readonly snap?: SnapPlan;
  readonly partitioning: PartitionPlan;
  readonly output: OutputPlan;
  /** The `solver.inp` beside the case. */
  readonly solver: SolverInput;
}

/** The mesh's files, and the model that it is classified on. */
export interface Domain extends Pick<Job, 'meshFiles' | 'modelFile' | 'importedPart' | 'divided' | 'frame'> {
  readonly model: Model;
  readonly groups: readonly ModelGroup[];
}

export interface ConditionTables {
  readonly essentialWidth: number;
  readonly naturalWidth: number;
  readonly hasMaterials: boolean;
  readonly ofEntity: readonly EntityConditions[];
  /** The groups of faces, and the faces that are in none. `entities` are positions in `ofEntity`. */
  readonly namedFaces: readonly { readonly id: number; readonly name?: string; readonly entities: readonly number[] }[];
}

export type Role = 'essential' | 'natural' | 'initial' | 'material';

export interface EntityConditions {
  /** The roles whose values must be worked out point by point, and are absent here. */
  readonly varies: Partial<Record<Role, boolean>>;
  /** Whether the velocity is fixed, or kept in planes. */
  readonly velocity?: 'point' | 'plane';
  /** A face's velocity at the time 0, if that is the same all over it. */
  readonly plug?: Point;
  readonly essential?: Condition;
  readonly natural?: NaturalCondition;
  /** Pairs of a solution column and its value. */
  readonly initial: readonly (readonly [number, number])[];
  readonly material?: number;
  /** Why the mesh must have no vertex here or, for a region's material, no cell. */
  readonly conflict?: Problem;
}

export interface VaryingPlan {
  readonly attributes: readonly Attribute[];
  readonly layout: Layout;
  /** By the name that the `.spj` gives each file. */
  readonly waveforms: readonly (readonly [string, Waveform])[];
  readonly wallDistance: boolean;
}

interface PeriodicityPlan {
  readonly pairs: readonly DeclaredPair[];
  readonly filterMatches: boolean;
  readonly axisymmetry: boolean;
}

export interface Bubble {
  readonly id: number;
  readonly centre: Point;
  readonly radius: number;
}

export interface RestartFiles {
  readonly step: number;
  /** The file of each part. A SyncIO file comes once for each of its parts. */
  readonly files: readonly string[];
  /** Likewise. Absent if none lie beside the restart files, which must then be in the mesh's order. */
  readonly geombcFiles?: readonly string[];
}

export interface RestartPlan extends RestartFiles {
  /** Fields that must be there. */
  readonly required: readonly string[];
}

/** The case on another mesh from which the solution comes. */
export interface InterpolationPlan {
  readonly path: string;
  readonly step?: number;
  readonly maxDistance?: number;
}

export interface FieldPlan {
  readonly dof: number;
  /** Absent without `SolutionMigration`. */
  readonly restart?: RestartPlan;
  readonly interpolation?: InterpolationPlan;
  readonly buildMapping: boolean;
  readonly bubbles?: readonly Bubble[];
}

/** One of Chef's strategies. `rounds` is how often it may halve an edge. */
export type ColumnRule = { readonly field: string; readonly column: number } & (
  | { readonly kind: 'sizes'; readonly rounds: number }
  | { readonly kind: 'threshold'; readonly threshold: number }
  | { readonly kind: 'bands'; readonly rounds: number; readonly bands: readonly { distance: number; size: number }[] }
);

export type SizeRule =
  ColumnRule | { readonly kind: 'fields'; readonly names: readonly string[]; readonly cells: number };

export interface AdaptationPlan {
  readonly rule: SizeRule;
  /** The fields of the restart that the rule reads, and those of them that do not migrate. */
  readonly sources: readonly string[];
  readonly unwritten: readonly string[];
  readonly options: Omit<SizeSources, 'metrics' | 'fields' | 'cells'> & Pick<AdaptOptions, 'effort' | 'featureAngle'>;
  /** Positions among the model's entities. */
  readonly keptFaces: readonly number[];
  readonly surfaces?: SnapPlan;
}

export interface LayerPlan {
  readonly walls: readonly LayerWall[];
  /** Positions among the model's entities. Absent if all regions get layers. */
  readonly regions?: readonly number[];
  /** They fill up the walls' own. */
  readonly sizes: LayerSizes;
}

export interface LayerWall {
  readonly id: number;
  readonly name: string;
  /** Positions among the model's entities. */
  readonly faces: readonly number[];
  readonly sizes: LayerSizes;
}

export interface SnapPlan {
  /** Without it, vertices go to the smooth surface through the mesh's own boundary. */
  readonly geometry?: PackedModel;
  readonly file?: string;
  readonly featureAngle?: number;
  /** In a larger case, vertices that fall short stay so. */
  readonly mostCellsToRemesh: number;
}

export interface OutputPlan {
  readonly step: number;
  readonly caseFolder: string;
  /** Named as `folder/` or `name.smb`. */
  readonly mesh?: { readonly name: string; readonly compress: boolean; readonly writeModel: boolean };
  /** 0 for a file for each part. */
  readonly syncFiles: number;
  readonly writeVtk: boolean;
  readonly writeStepGeombc: boolean;
}

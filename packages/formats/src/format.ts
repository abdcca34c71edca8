import type { Labels, Mesh, PerShape, Point, Shape } from '@meshloom/mesh-core';

export interface FileDescription {
  readonly format: string;
  /** As the file states it: of space for libMeshb, and of the cells for `.smb`. */
  readonly dimension: number;
  readonly vertices: number;
  readonly cells: Record<Exclude<Shape, 'vertex'>, number>;
  readonly sets: number;
  readonly tags: string[];
  /** Null without vertices. */
  readonly bounds: { readonly min: Point; readonly max: Point } | null;
  readonly version?: number;
  readonly parts?: number;
  /** Lines by name. */
  readonly keywords?: Record<string, number>;
  readonly unknownKeywords?: string[];
  /** Of a mesh with geometry sets. */
  readonly geometry?: GeometryDescription;
}

/** By id, without the implicit complement. */
export interface GeometryDescription {
  readonly volumes: {
    readonly id: number;
    readonly material: string | null;
    /** Null if the senses of one of its surfaces do not name it. */
    readonly volume: number | null;
    readonly surfaces: number[];
  }[];
  readonly surfaces: { readonly id: number; readonly area: number; readonly triangles: number }[];
}

export interface FileOptions {
  readonly onWarning?: (message: string) => void;
}

export interface ConvertOptions extends FileOptions {
  /** Of a libMeshb file. */
  readonly version?: number;
  /** Of an STL file, which is ASCII by default. */
  readonly binary?: boolean;
}

export interface Conversion {
  readonly files: string[];
  /** What the files cannot hold. */
  readonly losses: string[];
}

export interface Reading {
  readonly mesh: Mesh;
  /** What the file holds beside the mesh, and so no other format can. */
  readonly extras: readonly string[];
  /** Where the file tells more of its groups than the mesh can. */
  readonly labels?: Labels;
  /** Whether the rest of the mesh is in other files. */
  readonly isPiece?: boolean;
  /** Where the file knows better than the mesh. */
  readonly details?: Partial<Summary>;
}

export type Summary = Omit<FileDescription, 'format' | 'vertices' | 'cells'> & { readonly counts: PerShape<number> };

/** A family of files. `info` and `convert` know formats through this alone. */
export interface Format {
  readonly name: string;
  readonly extensions: readonly string[];
  /** For folders, and other paths that an extension does not tell. */
  readonly claims?: (path: string) => boolean;
  readonly read?: (path: string, options: FileOptions) => Reading;
  /** Does without the whole mesh. */
  readonly summarize?: (path: string, options: FileOptions) => Summary;
  readonly write?: (path: string, mesh: Mesh, options: ConvertOptions, labels?: Labels) => Conversion;
  /** Whether `write` takes labels, and itself tells what it loses of them. */
  readonly takesLabels?: boolean;
  /** Converts within the family, without loss. */
  readonly copy?: (from: string, to: string, options: ConvertOptions) => Conversion;
}

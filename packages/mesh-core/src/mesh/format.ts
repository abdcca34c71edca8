import type { Capacity } from './capacity.js';
import type { Mesh } from './mesh.js';
import type { CellShape, PerShape, Shape } from './shapes.js';

/** How the files of a format are known, without loading its code. */
export interface FormatIdentity {
  readonly name: string;
  /** Endings in lower case, such as `.msh` or `.cas.gz`. */
  readonly extensions: readonly string[];
  /** Matches the first 1,024 bytes of a file, read as text. It decides where an extension is shared or wrong. */
  readonly signature?: RegExp;
  /** For folders, and other paths that no extension tells. */
  readonly claims?: (path: string, use: 'read' | 'write') => boolean;
}

/** How the files of a format become a `Mesh`, and the other way round. */
export interface FormatAdapter {
  /** Default: linear cells of the usual shapes, and nothing else. */
  readonly holds?: Capacity;
  /** The options that `write` takes. Others are refused. */
  readonly options?: readonly ('version' | 'binary')[];
  /** Loads what `read` or `write` will need for this path. The asynchronous functions call it first. */
  readonly prepare?: (path: string, use: 'read' | 'write') => Promise<void>;
  /** Extra nodes may stay in the file's order, if they state it: see `inNodeOrder`. */
  readonly read?: (path: string, options: ReadMeshOptions) => MeshFile;
  /** Gets a mesh that `holds` allows, with `labels`. It lists only the losses that `holds` cannot express. */
  readonly write?: (path: string, mesh: Mesh, options: AdapterOptions) => WrittenFiles;
  /** Describes a file without holding its mesh. It shows `visit` each cell of a fixed shape, those of a higher dimension first. */
  readonly summarize?: (path: string, options: ReadMeshOptions, visit: (batch: CellBatch) => void) => FileFacts;
  /** The time steps that `read` can be asked for, in order. There is at least one. */
  readonly listSteps?: (path: string) => number[];
  /** Writes a file through which a viewer opens all steps where they lie. Returns those steps. */
  readonly writeIndex?: (from: string, to: string, options: FileOptions) => number[];
  /** Converts within the format, and keeps what no `Mesh` holds. */
  readonly copy?: (from: string, to: string, options: AdapterOptions) => WrittenFiles;
}

export interface Format extends FormatIdentity, FormatAdapter {}

export interface FileOptions {
  readonly onWarning?: (message: string) => void;
}

export interface ReadMeshOptions extends FileOptions {
  /** Of a file that holds several time steps. */
  readonly step?: number;
  /** Of an OpenMC statepoint: the id or name of the one tally to read. */
  readonly tally?: number | string;
  /** Of a CAD file: the farthest that a facet may lie from its face, in centimetres. */
  readonly tolerance?: number;
  /** Of a CAD file: what its numbers mean, whatever it states. */
  readonly unit?: 'mm' | 'cm' | 'm' | 'in' | 'ft';
  /** Of a CAD file: whether space that two solids have goes to the smaller, with a warning. Otherwise it is an error. */
  readonly allowOverlaps?: boolean;
}

export interface WriteMeshOptions extends FileOptions {
  /** The name of the format, where the path does not tell it. */
  readonly format?: string;
  /** Of a libMeshb file. */
  readonly version?: number;
  /** For a format that is text by default. */
  readonly binary?: boolean;
}

export interface AdapterOptions extends WriteMeshOptions {
  /** For `write`, if the format holds a classification `with model`: the text of a `.dmg` file. */
  readonly model?: string;
  /** For `copy`: changes the mesh, or each of its parts, on its way. It keeps all entities and their numbers. */
  readonly change?: (mesh: Mesh) => Mesh;
}

export interface MeshFile {
  readonly mesh: Mesh;
  /** What the file holds beside the mesh. A conversion lists it as lost. */
  readonly extras?: readonly string[];
  /** Whether the rest of the mesh is in other files. */
  readonly isPiece?: boolean;
  /** The shapes, with `vertex` for the coordinates, on which the reader has done all checks of `validateArrays`. */
  readonly checked?: readonly Shape[];
  /** Where the file knows better than the mesh. */
  readonly details?: Partial<FileFacts>;
}

/** Some cells of one shape, which follow one another in their file. The arrays may be reused for the next batch. */
export interface CellBatch {
  readonly shape: CellShape;
  /** x, y and z of each corner of each cell. */
  readonly corners: Float64Array;
  /** For each cell, the id of its group. */
  readonly references: Int32Array;
}

export interface WrittenFiles {
  readonly files: readonly string[];
  readonly losses?: readonly string[];
}

/** What `meshloom info` tells of every file. */
export interface FileFacts {
  /** As the file states it: of space for libMeshb, and of the cells for `.smb`. */
  readonly dimension: number;
  readonly counts: PerShape<number>;
  readonly sets: number;
  readonly tags: string[];
  /** Null without vertices. */
  readonly bounds: Readonly<Record<'min' | 'max', [x: number, y: number, z: number]>> | null;
  readonly version?: number;
  readonly parts?: number;
  /** The time step that was read. */
  readonly step?: number;
  /** What the reader has assumed or converted, in sentences. */
  readonly notes?: string[];
  /** Lines by name. */
  readonly keywords?: Record<string, number>;
  readonly unknownKeywords?: string[];
}

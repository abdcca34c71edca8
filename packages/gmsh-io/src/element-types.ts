import { type CellShape, SHAPES } from '@meshloom/mesh-core';

export interface ElementType {
  readonly code: number;
  readonly shape: CellShape | 'vertex';
  readonly nodes: number;
}

/** Elements of one type. */
export interface ElementRun {
  readonly type: ElementType;
  readonly tags: Float64Array;
  /** Vertex indices. */
  readonly nodes: Int32Array;
  /** For each element, a position in `Draft.patches`. */
  readonly patches: Int32Array;
}

/** `code:nodes` for each order, complete or not. Corners come first, and in the order of `SHAPES`. */
const CODES: Readonly<Record<ElementType['shape'], string>> = {
  vertex: '15:1',
  edge: '1:2 8:3 26:4 27:5 28:6 62:7 63:8 64:9 65:10 66:11',
  triangle: '2:3 9:6 20:9 21:10 22:12 23:15 24:15 25:21 42:28 43:36 44:45 45:55 46:66',
  quad: '3:4 10:9 16:8 36:16 37:25 38:36 39:12 40:16 41:20 47:49 48:64 49:81 50:100 51:121',
  tet: '4:4 11:10 29:20 30:35 31:56 32:22 33:28 71:84 72:120 73:165 74:220 75:286 137:16',
  pyramid: '7:5 14:14 19:13 118:30 119:55 120:91 125:21 126:29 127:37',
  wedge: '6:6 13:18 18:15 90:40 91:75 106:126 107:196 108:288 109:405 110:550 111:24 112:33 113:42',
  hex: '5:8 12:27 17:20 92:64 93:125 94:216 95:343 96:512 97:729 98:1000 99:32 100:44 101:56',
};

const TYPES: readonly ElementType[] = Object.entries(CODES).flatMap(([shape, codes]) =>
  codes.split(' ').map((pair) => {
    const [code, nodes] = pair.split(':').map(Number);
    return { code, shape: shape as ElementType['shape'], nodes };
  }),
);

export const TYPE_BY_CODE: ReadonlyMap<number, ElementType> = new Map(TYPES.map((type) => [type.code, type]));

/** Of two types with as many nodes, the complete one unless told otherwise. */
export function typeWith(shape: ElementType['shape'], nodes: number, isIncomplete = false): ElementType | undefined {
  return TYPES.filter((type) => type.shape === shape && type.nodes === nodes).at(isIncomplete ? -1 : 0);
}

export const dimensionOf = ({ shape }: ElementType): number => SHAPES[shape].dimension;

// A triangle's label tells its surface, and that surface's sense in the tree at hand.

export const labelOf = (surfaceIndex: number, sense: number): number => 4 * surfaceIndex + sense + 1;
export const surfaceIndexOf = (label: number): number => label >> 2;
export const senseOfLabel = (label: number): number => (label & 3) - 1;

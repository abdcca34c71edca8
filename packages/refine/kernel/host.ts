/** Throws. */
export declare function lackMemory(): void;

/** These write at `place`, and give the number of bytes. */
export declare function packTemplate(place: usize, shape: i32, splitMask: i32, variant: i32): i32;
export declare function packCones(place: usize, shape: i32, diagonals: i32): i32;

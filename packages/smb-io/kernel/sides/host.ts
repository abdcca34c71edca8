/** Throws. */
export declare function lackMemory(): void;

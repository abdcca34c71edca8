/**
 * How many triangles the facet kernel gets at once. They take up to 3 GiB of its 4, and no array there may pass 1 GiB.
 * A larger model goes through it in slices, or through plain loops with the same results. Tests lower the number.
 */
export const KERNEL_CAPACITY = { triangles: 2 ** 23 };

/** Whether the kernel takes arrays of these lengths. */
export const fitsKernel = (...lengths: number[]): boolean => Math.max(...lengths) <= 3 * KERNEL_CAPACITY.triangles;

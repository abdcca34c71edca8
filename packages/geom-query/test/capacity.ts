import { KERNEL_CAPACITY } from '../src/kernel/capacity.js';

/** Runs `task` as if the facet kernel took only so many triangles. */
export function atCapacity(triangles, task) {
  const usual = KERNEL_CAPACITY.triangles;
  KERNEL_CAPACITY.triangles = triangles;
  try {
    return task();
  } finally {
    KERNEL_CAPACITY.triangles = usual;
  }
}

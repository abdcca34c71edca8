/** The value of the decimal between two addresses. */
export declare function parseDecimal(start: usize, end: usize): f64;

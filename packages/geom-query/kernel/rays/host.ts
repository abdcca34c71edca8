/** Hands a triangle to the caller of a search for all. `share` and `bearing` are as `meetTriangle` leaves them. */
export declare function report(triangle: i32, label: i32, distance: f64, share: f64, bearing: f64): void;

export declare function atan2(y: f64, x: f64): f64;

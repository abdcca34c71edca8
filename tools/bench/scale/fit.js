/** Least squares of the relative errors, with no coefficient below zero. A row of `terms` belongs to each of `values`. */
export function fit(terms, values) {
  const rows = terms.map((row, k) => row.map((term) => term / values[k]));
  const coefficients = terms[0].map(() => 0);
  const residuals = values.map(() => 1);
  // Coordinate descent: the problems are tiny.
  for (let sweep = 0; sweep < 20_000; sweep++) {
    coefficients.forEach((old, column) => {
      const [along, norm] = [
        dot(rows, column, residuals),
        dot(
          rows,
          column,
          rows.map((row) => row[column]),
        ),
      ];
      coefficients[column] = Math.max(0, old + along / norm);
      rows.forEach((row, k) => (residuals[k] -= (coefficients[column] - old) * row[column]));
    });
  }
  return { coefficients, worstError: Math.max(...residuals.map(Math.abs)) };
}

const dot = (rows, column, vector) => rows.reduce((sum, row, k) => sum + row[column] * vector[k], 0);

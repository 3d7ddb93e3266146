// Power series in t, cut off after their last entry.

/** Multiplies `series` by constant + slope·t, in place. */
export function multiplyByLine(series: Float64Array, constant: number, slope: number): void {
  for (let power = series.length - 1; power > 0; power--) {
    series[power] = series[power] * constant + series[power - 1] * slope;
  }
  series[0] *= constant;
}

/** Divides `series` by constant + t, in place. */
export function divideByLine(series: Float64Array, constant: number): void {
  let carried = 0;
  for (let power = 0; power < series.length; power++) {
    carried = (series[power] - carried) / constant;
    series[power] = carried;
  }
}

/** The series of numerator / `series`. */
export function reciprocal(series: Float64Array, numerator: number): Float64Array {
  const result = new Float64Array(series.length);
  for (let power = 0; power < series.length; power++) {
    let rest = power === 0 ? numerator : 0;
    for (let lower = 0; lower < power; lower++) rest -= result[lower] * series[power - lower];
    result[power] = rest / series[0];
  }
  return result;
}

/** From this node on, the terms of the series in `remainder` fall to rounding level. */
const FIRST_SERIES_NODE = 16;

/**
 * The Clenshaw–Curtis weights on `degree` + 1 points, scaled to sum to 1, in O(degree) time.
 *
 * With N = degree and θ = kπ/N, an inner weight is (1 − Σⱼ bⱼ cos 2jθ / (4j² − 1)) / N for
 * j ≤ N/2, where bⱼ is 2, or 1 at j = N/2. Summed for ever, the bracket would be (π/2) sin θ.
 */
export function clenshawCurtisWeights(degree: number): Float64Array {
  const weights = new Float64Array(degree + 1);
  const bracketAtEnd = degree % 2 === 0 ? degree / (degree * degree - 1) : 1 / degree;
  for (let node = 0; 2 * node <= degree; node++) {
    const angle = (Math.PI * node) / degree;
    const bracket =
      node < FIRST_SERIES_NODE
        ? bracketAtEnd + riseFromEnd(degree, angle)
        : (Math.PI / 2) * Math.sin(angle) + (node % 2 === 0 ? 1 : -1) * remainder(degree, angle);
    weights[node] = bracket / (node === 0 ? 2 * degree : degree);
    weights[degree - node] = weights[node];
  }
  return weights;
}

/** The bracket less its value at θ = 0. All terms are positive, so small weights keep their digits. */
function riseFromEnd(degree: number, angle: number): number {
  let sum = 0;
  for (let j = Math.floor(degree / 2); j >= 1; j--) {
    sum += ((2 * j === degree ? 2 : 4) * Math.sin(j * angle) ** 2) / (4 * j * j - 1);
  }
  return sum;
}

/**
 * The terms past N/2, divided by cos Nθ = ±1. With z = exp 2iθ and q = z / (1 − z), summation
 * by parts gives Σ_{j≥m} aⱼ zʲ = zᵐ⁻¹ Σᵣ qʳ⁺¹ Δʳaₘ, and the differences have a closed form.
 */
function remainder(degree: number, angle: number): number {
  const isEven = degree % 2 === 0;
  const first = Math.floor(degree / 2) + 1;
  const halfCotangent = 0.5 / Math.tan(angle);
  let real = isEven ? 1 : Math.cos(angle);
  let imaginary = isEven ? 0 : -Math.sin(angle);
  let factor = 2 / (4 * first * first - 1);
  let sum = isEven ? 1 / (degree * degree - 1) : 0;
  const negligible = (Number.EPSILON / 16) * Math.sin(angle);
  for (let order = 0; Math.abs(real) + Math.abs(imaginary) > negligible; order++) {
    const nextReal = factor * (-0.5 * real - halfCotangent * imaginary);
    imaginary = factor * (halfCotangent * real - 0.5 * imaginary);
    real = nextReal;
    sum += real;
    factor = -(order + 2) / (first + 1.5 + order);
  }
  return sum;
}

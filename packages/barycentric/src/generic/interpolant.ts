import { BarykitError, checkArray, checkInteger, checkNumber, checkOptions } from "@barykit/core";
import { checkNodeIndex } from "../data/grid.js";
import { pointWarnings } from "../diagnostics/warnings.js";
import type { Settings } from "../evaluation/guarded.js";
import { checkDegree, EVALUATION_KEYS, readSettings } from "../interpolants/recipe.js";
import {
  conditionAt,
  gammaAt,
  largestCondition,
  lebesgueAt,
  maximumOf,
  type Measure,
} from "./conditioning.js";
import { fractionAt, incrementAt, valueAt } from "./evaluation.js";
import { nodeAt, pyramidWeights, type Formula } from "./formulas.js";
import { openWorkspace, type Wide, type Workspace } from "./guard.js";
import {
  ascendingOrder,
  convert,
  readNodes,
  readNumber,
  readTypes,
  readValues,
  type GenericNodes,
  type GenericSamples,
  type Types,
} from "./input.js";
import type { GenericDiagnosis, GenericInterpolant, GenericOptions, Given } from "./types.js";

const USUAL_DEGREE = 3;
/** The weights take nodes × degree steps: some seconds at this count in the built-in types. */
const MOST_STEPS = 1e8;
/** A maximum takes O(n²) operations: some seconds at this size. */
const MOST_SEARCHED_NODES = 1000;

class TypedInterpolant<In, Out> implements GenericInterpolant<In, Out> {
  readonly weightExponent: number;
  private readonly workspace: Workspace<Out>;
  private readonly formula: Formula<Wide<Out>>;
  /** The place of each given node among the ascending ones. */
  private readonly ranks: number[] = [];
  private givenWeights: readonly Out[] | undefined;

  constructor(
    readonly nodes: readonly In[],
    readonly values: readonly In[],
    readonly degree: number,
    private readonly types: Types<In, Out>,
    private readonly settings: Settings,
  ) {
    const numbers = openWorkspace(types.output, settings.guard);
    const converted = nodes.map((node, index) => convert(types, `nodes[${index}]`, node));
    const order = ascendingOrder(types.output, converted);
    const ascending = order.map((index) => numbers.lift(converted[index]));
    const samples = order.map((index) =>
      numbers.lift(convert(types, `values[${index}]`, values[index])),
    );
    const weights = pyramidWeights(numbers, ascending, degree).map((weight) =>
      numbers.normalise(weight),
    );
    order.forEach((index, rank) => (this.ranks[index] = rank));
    this.workspace = numbers;
    this.formula = { numbers, nodes: ascending, values: samples, weights, degree };

    const lowest = weights.reduce((least, { exponent }) => Math.min(least, exponent), Infinity);
    const highest = weights.reduce(
      (greatest, { exponent }) => Math.max(greatest, exponent),
      lowest,
    );
    this.weightExponent = Math.floor((lowest + highest) / 2);
  }

  get weights(): readonly Out[] {
    if (this.givenWeights) return this.givenWeights;
    const { output } = this.types;
    const weights = this.ranks.map((rank) =>
      this.workspace.lower(this.formula.weights[rank], -this.weightExponent),
    );
    if (
      !this.settings.guard ||
      weights.every((weight) => output.holds(weight) && output.sign(weight) !== 0)
    ) {
      return (this.givenWeights = weights);
    }
    const message =
      "The weights differ by more than the output type can hold on one scale. Use a lower degree or a wider type.";
    throw new BarykitError("weights-out-of-range", message);
  }

  evaluate(x: Given<In>): Out {
    return this.workspace.lower(valueAt(this.formula, this.read("x", x), this.settings));
  }

  evaluateMany(points: ArrayLike<Given<In>>): Out[] {
    checkArray("points", points);
    return Array.from(points, (x, index) =>
      this.workspace.lower(valueAt(this.formula, this.read(`points[${index}]`, x), this.settings)),
    );
  }

  increment(index: number, step: Given<In>): Out {
    const { ranks, formula, settings } = this;
    const rank = ranks[checkNodeIndex(index, ranks.length)];
    return this.workspace.lower(incrementAt(formula, rank, this.read("step", step), settings));
  }

  diagnose(x: Given<In>): GenericDiagnosis<Out> {
    const { formula, workspace } = this;
    const point = this.read("x", x);
    const asNumber = (a: Wide<Out>): number => this.types.output.toNumber(workspace.lower(a));
    if (nodeAt(formula, point) >= 0) {
      const message = `Numerator and denominator have a pole at the node ${asNumber(point)}. Choose a point beside it.`;
      throw new BarykitError("at-node", message);
    }
    const { algorithm, numerator, denominator } = fractionAt(formula, point, this.settings);
    const [lebesgue, condition, gamma] = [lebesgueAt, conditionAt, gammaAt].map((measure) =>
      asNumber(measure(formula, point)),
    );
    return {
      algorithm,
      numerator: workspace.normalise(numerator),
      denominator: workspace.normalise(denominator),
      warnings: pointWarnings(asNumber(point), lebesgue, condition, gamma),
    };
  }

  lebesgueFunction(x: Given<In>): Out {
    return this.measure(lebesgueAt, x);
  }

  conditionFunction(x: Given<In>): Out {
    return this.measure(conditionAt, x);
  }

  gammaFunction(x: Given<In>): Out {
    return this.measure(gammaAt, x);
  }

  lebesgueConstant(): Out {
    return this.search((formula, digits) =>
      maximumOf(formula, (x) => lebesgueAt(formula, x), digits),
    );
  }

  conditionConstant(): Out {
    return this.search(largestCondition);
  }

  gammaConstant(): Out {
    return this.search((formula, digits) => maximumOf(formula, (x) => gammaAt(formula, x), digits));
  }

  private read(name: string, given: unknown): Wide<Out> {
    return this.workspace.lift(
      convert(this.types, name, readNumber(this.types.input, name, given)),
    );
  }

  private measure(measure: Measure, x: Given<In>): Out {
    return this.workspace.lower(measure(this.formula, this.read("x", x)));
  }

  private search(maximum: (formula: Formula<Wide<Out>>, digits: number) => Wide<Out>): Out {
    checkInteger("For this maximum the number of nodes", this.nodes.length, 1, MOST_SEARCHED_NODES);
    return this.workspace.lower(
      maximum(this.formula, checkNumber("output.digits", this.types.output.digits, 0)),
    );
  }
}

/**
 * The Floater–Hormann interpolant of real samples in any number type. Degree 0 is Berrut's, and one
 * less than the number of nodes is the polynomial.
 *
 * @example
 * genericInterpolant([0, 1, 3], [1, 2, 10], { output: doubleDoubleArithmetic }).evaluate(2).high; // 5
 */
export function genericInterpolant<In = number, Out = In>(
  nodes: GenericNodes<NoInfer<In>>,
  values: GenericSamples<NoInfer<In>>,
  options: GenericOptions<In, Out> = {},
): GenericInterpolant<In, Out> {
  checkOptions(options, ["degree", "input", "output", ...EVALUATION_KEYS]);
  const settings = readSettings(options);
  const types = readTypes(options);
  const given = readNodes(types.input, nodes);
  const count = given.length;
  const degree = checkDegree(options.degree ?? Math.min(USUAL_DEGREE, count - 1), count);
  checkInteger(`With ${count} nodes the degree`, degree, 0, Math.floor(MOST_STEPS / count));
  return new TypedInterpolant(
    given,
    readValues(types.input, given, values),
    degree,
    types,
    settings,
  );
}

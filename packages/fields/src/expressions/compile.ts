import { MeshloomError, type Place } from '@meshloom/mesh-core';
import { formatPoint } from '@meshloom/mesh-core/geometry';
import { didYouMean } from '@meshloom/mesh-core/text';
import { ARITHMETIC, COMPARISONS, FUNCTION_NAMES, OF_MANY, OF_ONE, OF_TWO, PREFIXES } from './operations.js';
import { type Fail, parse, type Syntax } from './parse.js';

const VARIABLES = ['x', 'y', 'z', 't'] as const;
type Variable = (typeof VARIABLES)[number];

export interface ExpressionOptions {
  /** A function stands for a value that changes, such as a field's. It is called at each evaluation that needs it. */
  readonly constants?: Readonly<Record<string, number | (() => number)>>;
  /** Where the text stands, for messages. */
  readonly place?: Place;
  /** The column of the text's first character in that line. Default 1. */
  readonly column?: number;
}

export interface Expression {
  /** Those that the text uses. */
  readonly variables: readonly ('x' | 'y' | 'z' | 't')[];
  /** Throws if the value is not finite. `t` is 0 by default. */
  readonly evaluate: (x: number, y: number, z: number, t?: number) => number;
}

type Term = () => number;

/** Whether a name is a variable's, a function's or `pi`, so that no constant may have it. */
export function isBuiltInName(name: string): boolean {
  return name === 't' || ['x', 'y', 'z', 'pi', 'π', ...FUNCTION_NAMES].includes(name.toLowerCase());
}

/** Compiles arithmetic of x, y, z and t, such as `2*(1 - 4*(x^2 + y^2))`. The text is never run as code. */
export function compileExpression(text: string, options: ExpressionOptions = {}): Expression {
  const { constants = {}, column = 1, place = { excerpt: text } } = options;
  const fail: Fail = (at, reason, remedy) => {
    throw new MeshloomError({ ...place, reason: `column ${column + at}: ${reason}`, remedy });
  };
  const compiler = new Compiler(new Map(Object.entries(constants)), fail);
  let term: Term;
  try {
    term = compiler.compile(parse(text, fail));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return fail(0, 'the expression is too long or nested too deeply', 'Simplify it.');
  }
  const { inputs, used } = compiler;
  const evaluate = (x: number, y: number, z: number, t = 0): number => {
    inputs[0] = x;
    inputs[1] = y;
    inputs[2] = z;
    inputs[3] = t;
    const value = term();
    if (Number.isFinite(value)) return value;
    const where = used.size > 0 ? ` at ${formatPoint([x, y, z])}${used.has('t') ? ` and t = ${t}` : ''}` : '';
    const remedy = 'Look for a division by 0, or a root or logarithm of a negative number. Guard it with max or ?:.';
    return fail(0, `the expression is not finite${where}: it gives ${value}`, remedy);
  };
  return { variables: VARIABLES.filter((name) => used.has(name)), evaluate };
}

/** An expression's value at each point of `coordinates`. */
export function evaluateAt({ evaluate }: Expression, coordinates: ArrayLike<number>, time = 0): Float64Array {
  const values = new Float64Array(coordinates.length / 3);
  for (let k = 0; k < values.length; k++)
    values[k] = evaluate(coordinates[3 * k], coordinates[3 * k + 1], coordinates[3 * k + 2], time);
  return values;
}

/** Where the text of a node starts. Only operands have a position of their own. */
function startOf(node: Syntax): number {
  return node.at ?? (node.type === 'BinaryExpression' ? startOf(node.left) : 0);
}

class Compiler {
  readonly inputs = new Float64Array(VARIABLES.length);
  readonly used = new Set<Variable>();

  constructor(
    private readonly constants: ReadonlyMap<string, number | Term>,
    private readonly fail: Fail,
  ) {}

  compile(node: Syntax): Term {
    switch (node.type) {
      case 'Literal': {
        const { value } = node;
        return typeof value === 'number' ? () => value : this.name(String(value), startOf(node));
      }
      case 'ThisExpression':
        return this.name('this', startOf(node));
      case 'Identifier':
        return this.name(node.name, startOf(node));
      case 'UnaryExpression': {
        const [apply, a] = [PREFIXES.get(node.operator), this.compile(node.argument)];
        return apply ? () => apply(a()) : this.fail(startOf(node), `"${node.operator}" is no operator`, 'Remove it.');
      }
      case 'BinaryExpression':
        return this.binary(node.operator, node.left, node.right);
      case 'ConditionalExpression':
        return choose(this.compile(node.test), this.compile(node.consequent), this.compile(node.alternate));
      case 'CallExpression':
        return this.call((node.callee as { name: string }).name, node.arguments, startOf(node));
    }
  }

  private name(name: string, at: number): Term {
    const constant = this.constants.get(name) ?? (/^(pi|π)$/i.test(name) ? Math.PI : undefined);
    if (constant !== undefined) return typeof constant === 'number' ? () => constant : constant;
    // T is a period or a temperature more often than the time.
    const slot = VARIABLES.indexOf((name === 'T' ? name : name.toLowerCase()) as Variable);
    if (slot >= 0) {
      const { inputs } = this;
      this.used.add(VARIABLES[slot]);
      return () => inputs[slot];
    }
    if (isBuiltInName(name)) return this.fail(at, `"${name}" is a function`, `Give it a value, as in ${name}(x).`);
    const names = [...VARIABLES, 'pi', ...this.constants.keys()];
    const hint = name === 'e' ? ' Write exp(x) for e^x.' : suggest(name, names);
    return this.fail(at, `there is no name "${name}"`, `The names are ${names.join(', ')}.${hint}`);
  }

  private binary(operator: string, left: Syntax, right: Syntax): Term {
    // A bracket gives its content a position, so a comparison without one stands bare in a chain.
    const isBare = (node: Syntax): boolean =>
      node.type === 'BinaryExpression' && COMPARISONS.has(node.operator) && node.at === undefined;
    if (COMPARISONS.has(operator) && (isBare(left) || isBare(right)))
      this.fail(startOf(left), 'comparisons cannot be chained', 'Write a < x && x < b.');
    const [a, b] = [this.compile(left), this.compile(right)];
    const apply = ARITHMETIC.get(operator) ?? COMPARISONS.get(operator);
    if (apply) return () => apply(a(), b());
    const [yes, no] = [(): number => 1, (): number => 0];
    return operator === '&&' ? choose(a, choose(b, yes, no), no) : choose(a, yes, choose(b, yes, no));
  }

  private call(written: string, nodes: readonly Syntax[], at: number): Term {
    const name = written.toLowerCase();
    if (!FUNCTION_NAMES.includes(name)) {
      const remedy =
        this.constants.has(written) || isBuiltInName(written)
          ? `Write a product as ${written}*(…).`
          : `The functions are ${FUNCTION_NAMES.join(', ')}.${suggest(name, FUNCTION_NAMES)}`;
      this.fail(at, `there is no function "${written}"`, remedy);
    }
    const terms = nodes.map((node) => this.compile(node));
    const [ofOne, [first]] = [OF_ONE.get(name), terms];
    if (ofOne && terms.length === 1) return () => ofOne(first());
    const ofPair = terms.length === 2 ? (OF_TWO.get(name) ?? OF_MANY.get(name)) : OF_MANY.get(name);
    if (ofPair && terms.length > 1) return terms.reduce((a, b) => () => ofPair(a(), b()));
    const wanted = ofOne ? '1 value' : OF_TWO.has(name) ? '2 values' : '2 values or more';
    return this.fail(
      at,
      `${name} takes ${wanted}, not ${terms.length}`,
      'Commas separate values; decimals take a point.',
    );
  }
}

const suggest = (name: string, names: readonly string[]): string =>
  didYouMean(name, names, Math.min(name.length - 1, 2));

/** Only the chosen branch is evaluated. */
function choose(condition: Term, ifTrue: Term, ifFalse: Term): Term {
  return () => {
    const value = condition();
    return Number.isNaN(value) ? value : value === 0 ? ifFalse() : ifTrue();
  };
}

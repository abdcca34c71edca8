import type { Point } from '@meshloom/mesh-core';
import type { Curve } from '../geometry/parametric.js';
import { NumberStream } from '../number-stream.js';
import { partOfCurve, readCurve, readRange, type WholeCurve } from './brep-curves.js';
import { readSurface, type WholeSurface } from './brep-surfaces.js';
import { compose, placeCurve, type Placement, repeat, UNMOVED } from './placement.js';

/** A vertex, edge, wire, face, shell, solid, or group of any of them. One may be used in many places. */
export interface BrepShape {
  readonly kind: string;
  readonly children: readonly BrepUse[];
  readonly position?: Point;
  /** An edge that has shrunk to a pole has none. */
  readonly curve?: Curve;
  readonly surface?: { readonly whole: WholeSurface; readonly placement: Placement };
}

export interface BrepUse {
  readonly shape: BrepShape;
  /** 1 forward, -1 reversed, and 0 for what lies in or beside its parent without bounding it. */
  readonly sense: number;
  readonly placement: Placement;
}

const SENSES: Readonly<Record<string, number>> = { '+': 1, '-': -1, i: 0, e: 0 };
/** The kinds that each kind may hold. */
const CHILDREN = new Map([
  ['Ve', ''],
  ['Ed', 'Ve'],
  ['Wi', 'Ed'],
  ['Fa', 'Wi Ve'],
  ['Sh', 'Fa'],
  ['So', 'Sh Ed Ve'],
  ['CS', 'So'],
  ['Co', 'Ve Ed Wi Fa Sh So CS Co'],
]);

/** Reads OpenCascade's text format, versions 1 to 3. Curves in parameter space and triangulations are passed over. */
export function readBrepShape(text: string, file: string): BrepUse {
  const stream = new NumberStream(text, file);
  if (!/^\s*CASCADE Topology V[123]/m.test(text))
    throw stream.fault('this is not a BREP file in text form', 'Save it as text BREP, or as STEP.');
  return new BrepReader(stream).read();
}

class BrepReader {
  private readonly placements: Placement[] = [UNMOVED];
  private readonly shapes: BrepShape[] = [];
  private curves: WholeCurve[] = [];
  private surfaces: WholeSurface[] = [];
  private shapeCount = 0;

  constructor(private readonly stream: NumberStream) {}

  read(): BrepUse {
    const { stream } = this;
    stream.skipPast('Locations');
    stream.list('locations', () => this.placements.push(this.readPlacement()));
    stream.skipPast('Curves');
    this.curves = stream.list('curves', () => readCurve(stream));
    stream.skipPast('Surfaces');
    this.surfaces = stream.list('surfaces', () => readSurface(stream));
    stream.skipPast('TShapes');
    this.shapeCount = stream.count('shapes');
    while (this.shapes.length < this.shapeCount) this.shapes.push(this.readShape());
    return this.readUse(stream.word('the whole shape'));
  }

  private pick<T>(items: readonly T[], index: number, what: string): T {
    if (items[index] === undefined) throw this.stream.fault(`this names a ${what} that the file lacks`);
    return items[index];
  }

  private readPlaced(): Placement {
    return this.pick(this.placements, this.stream.integer('a location'), 'location');
  }

  private readPlacement(): Placement {
    const { stream } = this;
    if (stream.integer('the type of a location') === 1) {
      const rows = [0, 1, 2].map(() => [...stream.point(), stream.real('a shift')]);
      const [x, y, z, origin] = [0, 1, 2, 3].map((k) => rows.map((row) => row[k]) as Point);
      return { origin, x, y, z };
    }
    let product = UNMOVED;
    for (let factor = this.readPlaced(); factor !== UNMOVED; factor = this.readPlaced())
      product = compose(repeat(factor, stream.integer('a power')), product);
    return { ...product };
  }

  /** Shapes are numbered from the last one back. */
  private readUse(word: string): BrepUse {
    if (!/^[-+ie]\d+$/.test(word)) throw this.stream.fault(`"${word}" stands where a shape is due`);
    const shape = this.pick(this.shapes, this.shapeCount - Number(word.slice(1)), 'shape');
    return { shape, sense: SENSES[word[0]], placement: this.readPlaced() };
  }

  private readShape(): BrepShape {
    const { stream } = this;
    const kind = stream.word('the kind of a shape');
    const allowed = CHILDREN.get(kind);
    if (allowed === undefined) throw stream.fault(`"${kind}" is no kind of shape`);
    const geometry =
      kind === 'Ve' ? this.readVertex() : kind === 'Ed' ? this.readEdge() : kind === 'Fa' ? this.readFace() : {};
    while (!this.isAtFlags()) stream.skipLine('the rest of a shape');
    stream.skipLine('the flags of a shape');
    const children: BrepUse[] = [];
    for (let word = stream.word('a shape'); word !== '*'; word = stream.word('a shape')) {
      const use = this.readUse(word);
      if (!allowed.includes(use.shape.kind)) throw stream.fault(`a shape "${kind}" cannot hold a "${use.shape.kind}"`);
      children.push(use);
    }
    return { kind, children, ...geometry };
  }

  private isAtFlags(): boolean {
    return /^[01]{7}$/.test(this.stream.peekLine().join(' '));
  }

  private readVertex(): Partial<BrepShape> {
    this.stream.real('a tolerance');
    return { position: this.stream.point() };
  }

  private readEdge(): Partial<BrepShape> {
    const { stream } = this;
    stream.real('a tolerance');
    const [, , isPole] = [0, 1, 2].map(() => stream.integer('a flag'));
    if (isPole) return {};
    // Each line is one form of the edge. That of type 1 is its curve in space.
    for (let words = stream.peekLine(); words[0] !== '1' || words.length !== 5; words = stream.peekLine()) {
      if (this.isAtFlags()) throw stream.fault('this edge has no curve in space', 'Save the model as STEP.');
      stream.skipLine('the curve of an edge');
    }
    stream.word('a type');
    const whole = this.pick(this.curves, stream.integer('a curve') - 1, 'curve');
    const [placement, range] = [this.readPlaced(), readRange(stream)];
    return { curve: placeCurve(placement, partOfCurve(whole, range)) };
  }

  private readFace(): Partial<BrepShape> {
    const { stream } = this;
    stream.integer('a flag');
    stream.real('a tolerance');
    const whole = this.pick(this.surfaces, stream.integer('a surface') - 1, 'surface');
    return { surface: { whole, placement: this.readPlaced() } };
  }
}

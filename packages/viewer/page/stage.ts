import { Box3, Triangle, Vector3, WebGLRenderer, WebGLRenderTarget } from 'three';
import { diagonalOf, hasCellsAt } from './cut.js';
import { boundPatches, directionsOfGroups } from './boxes.js';
import type { Content } from './load.js';
import { type Hit, type State, unhiddenPatches } from './state.js';
import { Surface } from './surface.js';
import { showsSeams, tessellate } from './tessellate.js';
import { NO_VALUE, type Triangles } from './triangles.js';
import { View } from './view.js';

/** Which patch each CSS pixel shows, from the top left. */
export interface PatchMap {
  readonly width: number;
  readonly height: number;
  /** -1 for none. */
  readonly patchAt: (x: number, y: number) => number;
}

/** Draws a state, and tells what lies where in the picture. */
export class Stage {
  readonly view: View;
  private readonly renderer: WebGLRenderer;
  private readonly surface: Surface;
  private readonly boxes: Box3[];
  private readonly numberTarget = new WebGLRenderTarget();
  private tessellation?: { readonly causes: unknown[]; readonly triangles: Triangles };
  private painted?: State;
  private shifts: Vector3[] = [];
  /** The triangle in each pixel, plus 1, from the bottom left. Absent if the picture has changed since. */
  private numbers?: Uint32Array;

  constructor(
    private readonly content: Content,
    readonly canvas: HTMLCanvasElement,
    state: State,
  ) {
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.surface = new Surface(content.scene);
    this.boxes = boundPatches(content);
    const box = this.boxOfShown(state);
    this.view = new View(canvas, box.isEmpty() ? this.boxes[0] : box, diagonalOf(content.scene) || 1);
  }

  /** The box around all that is not hidden, where it is drawn if `isShifted`. */
  boxOfShown(state: State, isShifted = false): Box3 {
    const box = new Box3();
    unhiddenPatches(this.content.scene, state).forEach((isShown, patch) => {
      if (isShown) box.union(isShifted ? this.boxes[patch].clone().translate(this.shifts[patch]) : this.boxes[patch]);
    });
    return box;
  }

  shiftOf(patch: number): Vector3 {
    return this.shifts[patch];
  }

  draw(state: State): void {
    if (state !== this.painted) this.follow(state);
    const { canvas, renderer } = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    if (
      canvas.width !== Math.floor(width * devicePixelRatio) ||
      canvas.height !== Math.floor(height * devicePixelRatio)
    )
      renderer.setDrawingBufferSize(width, height, devicePixelRatio);
    renderer.render(this.surface.object, this.view.camera);
    this.numbers = undefined;
  }

  mapPatches(): PatchMap {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const [numbers, patches] = [this.readNumbers(), this.tessellation?.triangles.patches ?? []];
    const patchAt = (x: number, y: number): number => {
      const number = numbers[(height - 1 - y) * width + x];
      return number > 0 ? patches[3 * number - 3] : -1;
    };
    return { width, height, patchAt };
  }

  pick(x: number, y: number): Hit | undefined {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const number = this.readNumbers()[(height - 1 - Math.floor(y)) * width + Math.floor(x)];
    if (!number || !this.tessellation) return undefined;
    const { positions, patches, values } = this.tessellation.triangles;
    const first = 3 * (number - 1);
    const patch = patches[first];
    const corners = [0, 1, 2].map((k) => new Vector3().fromArray(positions, 3 * (first + k)));
    const [a, b, c] = corners.map(
      (corner) => new Vector3(...this.view.project(corner.clone().add(this.shifts[patch])), 0),
    );
    const weights = Triangle.getBarycoord(new Vector3(x, y, 0), a, b, c, new Vector3()) ?? new Vector3(1, 0, 0);
    weights.clampScalar(0, 1).divideScalar(weights.manhattanLength());
    const point = corners.reduce(
      (sum, corner, k) => sum.addScaledVector(corner, weights.getComponent(k)),
      new Vector3(),
    );
    const levels = new Vector3().fromArray(values, first);
    return { patch, point, value: Math.max(...levels) < NO_VALUE / 2 ? levels.dot(weights) : NaN };
  }

  private follow(state: State): void {
    const { content, surface } = this;
    const { scene } = content;
    const { hidden, shading, clip, spread, spreadBy } = state;
    const causes = [
      hidden,
      shading?.values,
      clip && hasCellsAt(scene, clip) ? clip : undefined,
      showsSeams(content, state),
    ];
    if (!this.tessellation?.causes.every((cause, k) => cause === causes[k])) {
      this.tessellation = { causes, triangles: tessellate(content, state) };
      surface.setTriangles(this.tessellation.triangles);
    }
    const directions = spread > 0 ? directionsOfGroups(scene, this.boxes, spreadBy) : [];
    this.shifts = scene.patches.map(
      ({ groups }) => directions[groups[spreadBy]]?.clone().multiplyScalar(1.5 * spread) ?? new Vector3(),
    );
    surface.paint(state, this.shifts);
    this.view.widen(1 + spread);
    this.painted = state;
  }

  private readNumbers(): Uint32Array {
    if (this.numbers) return this.numbers;
    const { renderer, numberTarget } = this;
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const bytes = new Uint8Array(4 * width * height);
    numberTarget.setSize(width, height);
    renderer.setRenderTarget(numberTarget);
    this.surface.asNumbers(() => renderer.render(this.surface.object, this.view.camera));
    renderer.readRenderTargetPixels(numberTarget, 0, 0, width, height, bytes);
    renderer.setRenderTarget(null);
    return (this.numbers = new Uint32Array(bytes.buffer));
  }
}

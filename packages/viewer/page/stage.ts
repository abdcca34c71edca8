import { Box3, Triangle, Vector3, WebGLRenderer, WebGLRenderTarget } from 'three';
import { boundPatches, shiftsOfGroups } from './boxes.js';
import { diagonalOf, hasCellsAt } from './cut.js';
import { GpuMesh } from './gpu-mesh.js';
import type { Content } from './load.js';
import { fillsSections } from './sections.js';
import { type Hit, type State, unhiddenPatches } from './state.js';
import { showsSeams, tessellate } from './tessellate.js';
import { type Triangles, valueAtCorner } from './triangles.js';
import { View } from './view.js';

/** Which patch each CSS pixel shows, from the top left. */
export interface PatchMap {
  readonly width: number;
  readonly height: number;
  /** -1 for none. */
  readonly patchAt: (x: number, y: number) => number;
}

const areSame = (causes: unknown[], earlier?: unknown[]): boolean =>
  causes.every((cause, k) => cause === earlier?.[k]) && !!earlier;

/** Draws a state, and tells what lies where in the picture. */
export class Stage {
  readonly view: View;
  private readonly renderer: WebGLRenderer;
  private readonly mesh: GpuMesh;
  private readonly boxes: Box3[];
  private readonly numberTarget = new WebGLRenderTarget();
  private tessellation?: { readonly causes: unknown[]; readonly triangles: Triangles };
  private painted?: State;
  private apart?: { readonly causes: unknown[]; readonly shifts: Vector3[]; readonly widening: number };
  private shifts: Vector3[] = [];
  /** The triangle in each pixel, plus 1, from the bottom left. Absent if the picture has changed since. */
  private numbers?: Uint32Array;

  constructor(
    private readonly content: Content,
    readonly canvas: HTMLCanvasElement,
    state: State,
  ) {
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.mesh = new GpuMesh(content.scene);
    this.boxes = boundPatches(content);
    const box = this.boxOfShown(state);
    this.view = new View(
      canvas,
      box.isEmpty() ? this.boxes[0] : box,
      diagonalOf(content.scene) || 1,
      content.scene.panes.length,
    );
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
    renderer.render(this.mesh.object, this.view.camera);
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
    const { triangles } = this.tessellation;
    const { positions, patches } = triangles;
    const first = 3 * (number - 1);
    const patch = patches[first];
    const corners = [0, 1, 2].map((k) => new Vector3().fromArray(positions, 3 * (first + k)));
    const [a, b, c] = corners.map(
      (corner) =>
        new Vector3(
          ...this.view.project(corner.clone().add(this.shifts[patch]), this.content.scene.patches[patch].pane),
          0,
        ),
    );
    const weights = Triangle.getBarycoord(new Vector3(x, y, 0), a, b, c, new Vector3()) ?? new Vector3(1, 0, 0);
    weights.clampScalar(0, 1).divideScalar(weights.manhattanLength());
    const point = corners.reduce(
      (sum, corner, k) => sum.addScaledVector(corner, weights.getComponent(k)),
      new Vector3(),
    );
    const sample: Hit['sample'] = (scalar, values) =>
      new Vector3(...[0, 1, 2].map((k) => valueAtCorner(triangles, first + k, scalar, values))).dot(weights);
    return { patch, point, sample, overlap: triangles.overlaps.get(number - 1) };
  }

  private follow(state: State): void {
    const { content, mesh } = this;
    const { scene } = content;
    const { hidden, shading, clip, isFlat, spread, spreadBy } = state;
    const isCutHere = clip && (scene.hasHollowVolumes || hasCellsAt(scene, clip));
    const isSolid = isCutHere && scene.hasHollowVolumes && fillsSections(state);
    const causes = [hidden, isCutHere && clip, isCutHere && isFlat, isSolid, showsSeams(content, state)];
    const isNew = !areSame(causes, this.tessellation?.causes);
    if (isNew || !this.tessellation) {
      this.tessellation = { causes, triangles: tessellate(content, state) };
      mesh.setTriangles(this.tessellation.triangles);
    }
    if (shading && (isNew || shading.values !== this.painted?.shading?.values))
      mesh.setValues(this.tessellation.triangles, shading);
    if (spread > 0 && !areSame([hidden, spreadBy], this.apart?.causes)) this.pullApart(state);
    this.shifts = scene.patches.map(
      (_, patch) => this.apart?.shifts[patch].clone().multiplyScalar(spread) ?? new Vector3(),
    );
    mesh.paint(state, this.shifts);
    this.view.widen(1 + spread * ((this.apart?.widening ?? 1) - 1));
    this.painted = state;
  }

  private pullApart(state: State): void {
    const { scene } = this.content;
    const isUnhidden = unhiddenPatches(scene, state);
    const boxes = this.boxes.map((box, patch) => (isUnhidden[patch] ? box : new Box3()));
    const ofGroups = shiftsOfGroups(scene, boxes, state.spreadBy);
    const shifts = scene.patches.map(({ groups }) => ofGroups[groups[state.spreadBy]] ?? new Vector3());
    const spanned = boxes.reduce((whole, box, patch) => whole.union(box.clone().translate(shifts[patch])), new Box3());
    const [before, after] = [this.boxOfShown(state), spanned].map((box) => box.getSize(new Vector3()).length());
    this.apart = { causes: [state.hidden, state.spreadBy], shifts, widening: after / before || 1 };
  }

  private readNumbers(): Uint32Array {
    if (this.numbers) return this.numbers;
    const { renderer, numberTarget } = this;
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const bytes = new Uint8Array(4 * width * height);
    numberTarget.setSize(width, height);
    renderer.setRenderTarget(numberTarget);
    this.mesh.asNumbers(() => renderer.render(this.mesh.object, this.view.camera));
    renderer.readRenderTargetPixels(numberTarget, 0, 0, width, height, bytes);
    renderer.setRenderTarget(null);
    return (this.numbers = new Uint32Array(bytes.buffer));
  }
}

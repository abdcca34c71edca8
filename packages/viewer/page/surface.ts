import {
  BackSide,
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  DoubleSide,
  FloatType,
  FrontSide,
  GLSL3,
  GreaterDepth,
  Group,
  Mesh,
  RawShaderMaterial,
  RGBAFormat,
  type ShaderMaterialParameters,
  Sphere,
  type Vector3,
} from 'three';
import type { Scene } from '../src/scene.js';
import { channelsOf, colourGroups, isLogarithmic, NEUTRAL, RAMPS } from './colours.js';
import { hasCellsAt } from './cut.js';
import { isOfFaces } from './titles.js';
import { FRAGMENT_SHADER, PATCH_TEXTURE_WIDTH, VERTEX_SHADER } from './shaders.js';
import type { State } from './state.js';
import type { Triangles } from './triangles.js';

const NO_CLIP = [0, 0, 0, 1];

type Layer = Mesh<BufferGeometry, RawShaderMaterial>;

/** The mesh on the graphics card. */
export class Surface {
  readonly object = new Group();
  private readonly texels: Float32Array;
  private readonly uniforms;
  /** Two groups that touch each have the face between them. Drawing the sides apart lets one of them always win. */
  private readonly fronts: Layer;
  private readonly backs: Layer;
  /** The selection, where something else covers it. */
  private readonly ghost: Layer;

  constructor(private readonly scene: Scene) {
    const rows = Math.ceil((2 * scene.patches.length) / PATCH_TEXTURE_WIDTH);
    this.texels = new Float32Array(4 * rows * PATCH_TEXTURE_WIDTH);
    this.uniforms = {
      patchTexture: { value: new DataTexture(this.texels, PATCH_TEXTURE_WIDTH, rows, RGBAFormat, FloatType) },
      clipPlane: { value: NO_CLIP },
      isPicking: { value: false },
      showsEdges: { value: true },
      isShaded: { value: false },
      hasSelection: { value: false },
      isLogarithmic: { value: false },
      ramp: { value: RAMPS.field.flatMap(channelsOf) },
      range: { value: [0, 1] },
      pixelRatio: { value: 1 },
    };
    const offset = { polygonOffset: true, polygonOffsetFactor: 0.25, polygonOffsetUnits: 4 };
    this.fronts = this.addLayer({ side: FrontSide, ...offset });
    this.backs = this.addLayer({ side: BackSide, ...offset });
    const behindOthers = {
      depthFunc: GreaterDepth,
      depthWrite: false,
      polygonOffsetFactor: -1,
      polygonOffsetUnits: -8,
    };
    this.ghost = this.addLayer({
      side: DoubleSide,
      forceSinglePass: true,
      transparent: true,
      ...offset,
      ...behindOthers,
    });
    this.ghost.material.uniforms.isGhost.value = true;
  }

  setTriangles({ count, positions, normals, patches, values }: Triangles): void {
    const geometry = new BufferGeometry()
      .setAttribute('position', new BufferAttribute(positions.subarray(0, 9 * count), 3))
      .setAttribute('normalAndEdge', new BufferAttribute(normals.subarray(0, 12 * count), 4, true))
      .setAttribute('patchNumber', new BufferAttribute(patches.subarray(0, 3 * count), 1))
      .setAttribute('value', new BufferAttribute(values.subarray(0, 3 * count), 1));
    // Nothing is culled or sorted, so measuring the triangles would be wasted.
    geometry.boundingSphere = new Sphere();
    this.fronts.geometry.dispose();
    for (const layer of [this.fronts, this.backs, this.ghost]) layer.geometry = geometry;
  }

  /** Follows all of the state that needs no other triangles. */
  paint(state: State, shifts: readonly Vector3[]): void {
    const { scene, uniforms } = this;
    const { grouping, shading, clip, selection, visited } = state;
    const colours = shading ? [] : colourGroups(scene, grouping);
    scene.patches.forEach(({ groups }, patch) => {
      const isSelected = selection ? groups[selection.grouping] === selection.group : visited?.patches?.has(patch);
      this.texels.set(
        [...channelsOf(colours[groups[grouping]] ?? NEUTRAL), isSelected ? 1 : 0, ...shifts[patch]],
        8 * patch,
      );
    });
    uniforms.patchTexture.value.needsUpdate = true;
    uniforms.pixelRatio.value = devicePixelRatio;
    uniforms.hasSelection.value = selection ? selection.group >= 0 : visited?.patches !== undefined;
    uniforms.showsEdges.value = state.showsEdges;
    uniforms.clipPlane.value = clip && !hasCellsAt(scene, clip) ? [...clip.normal, clip.height] : NO_CLIP;
    uniforms.isShaded.value = shading !== undefined;
    if (shading) {
      const { scalar, range } = shading;
      uniforms.isLogarithmic.value = isLogarithmic(scalar, range);
      uniforms.range.value = range.map(isLogarithmic(scalar, range) ? Math.log : (end) => end - scalar.offset);
      uniforms.ramp.value = RAMPS[scalar.kind].flatMap(channelsOf);
    }
    // Through a cut one sees the inside of a volume's own facets. Unlit and in front, they look like a solid section.
    const showsSection = scene.hasHollowVolumes && clip !== undefined && !shading && !isOfFaces(grouping);
    this.backs.material.uniforms.isFlat.value = showsSection;
    this.backs.material.polygonOffset = !showsSection;
    this.fronts.material.polygonOffset = showsSection;
    this.ghost.visible = selection !== undefined && !selection.hit;
  }

  /** While `draw` runs, each pixel gets the number of its triangle, plus 1. */
  asNumbers(draw: () => void): void {
    const hadGhost = this.ghost.visible;
    [this.uniforms.isPicking.value, this.ghost.visible] = [true, false];
    draw();
    [this.uniforms.isPicking.value, this.ghost.visible] = [false, hadGhost];
  }

  private addLayer(parameters: ShaderMaterialParameters): Layer {
    const material = new RawShaderMaterial({
      glslVersion: GLSL3,
      vertexShader: VERTEX_SHADER,
      fragmentShader: FRAGMENT_SHADER,
      uniforms: { ...this.uniforms, isGhost: { value: false }, isFlat: { value: false } },
      ...parameters,
    });
    const layer = new Mesh(new BufferGeometry(), material);
    layer.frustumCulled = false;
    this.object.add(layer);
    return layer;
  }
}

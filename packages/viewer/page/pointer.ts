import type { Grouping, Scene } from '../src/scene.js';
import { byId, placeAt } from './dom.js';
import { fullTitleOf, isOfFaces } from './titles.js';
import { printValue } from './scalar-legend.js';
import type { Stage } from './stage.js';
import type { Hit, Selection, State, Update } from './state.js';

/** In pixels. A longer way between press and release is a drag. */
const LONGEST_CLICK = 4;

/** A click means the model face, if there is one. A volume is meant where volumes are all there is to see. */
function selectionAt(scene: Scene, state: State, hit: Hit): Selection {
  const { groups } = scene.patches[hit.patch];
  const meansVolume = scene.hasHollowVolumes && !isOfFaces(state.grouping) && state.clip !== undefined;
  const ofFaces: Grouping[] = meansVolume ? [] : ['face', 'condition'];
  const candidates: Grouping[] = [
    ...ofFaces,
    ...(state.grouping === 'part' ? ['part' as const] : []),
    'volume',
    'material',
    'part',
  ];
  const grouping = candidates.find((candidate) => groups[candidate] >= 0) ?? 'face';
  return { grouping, group: groups[grouping], hit };
}

/** Hovering names what is under the pointer, a click selects it, and a double click centres on it. */
export function followPointer(scene: Scene, stage: Stage, current: () => State, update: Update): void {
  const { canvas } = stage;
  const tip = byId('tip');
  let pressed = [0, 0];
  canvas.addEventListener('pointerdown', ({ offsetX, offsetY }) => (pressed = [offsetX, offsetY]));
  canvas.addEventListener('click', ({ offsetX, offsetY }) => {
    if (Math.hypot(offsetX - pressed[0], offsetY - pressed[1]) > LONGEST_CLICK) return;
    const hit = stage.pick(offsetX, offsetY);
    update({ visited: undefined, selection: hit && selectionAt(scene, current(), hit) });
  });
  canvas.addEventListener('dblclick', ({ offsetX, offsetY }) => {
    const hit = stage.pick(offsetX, offsetY);
    if (hit) stage.view.centreOn(hit.point.add(stage.shiftOf(hit.patch)));
  });
  canvas.addEventListener('pointermove', ({ offsetX, offsetY, buttons }) => {
    const isAtRest = buttons === 0 && document.body.dataset.state === 'ready';
    const hit = isAtRest ? stage.pick(offsetX, offsetY) : undefined;
    tip.textContent = hit ? describeHit(scene, current(), hit) : '';
    tip.hidden = tip.textContent === '';
    placeAt(tip, offsetX, offsetY);
  });
  for (const type of ['pointerleave', 'wheel'])
    canvas.addEventListener(type, () => (tip.hidden = true), { passive: true });
  addEventListener('keydown', ({ key }) => key === 'Escape' && update({ selection: undefined, visited: undefined }));
}

function describeHit(scene: Scene, state: State, hit: Hit): string {
  const { shading } = state;
  const { groups } = scene.patches[hit.patch];
  const groupings = new Set([selectionAt(scene, state, hit).grouping, ...(shading ? [] : [state.grouping])]);
  const titles = [...groupings].flatMap((grouping) => scene.groups[grouping][groups[grouping]] ?? []).map(fullTitleOf);
  if (shading && Number.isFinite(hit.value)) titles.push(printValue(shading.scalar, hit.value + shading.scalar.offset));
  return titles.join(': ');
}

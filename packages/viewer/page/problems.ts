import type { Point } from '@meshloom/mesh-core';
import { counted, minus } from '@meshloom/mesh-core/internal';
import { Vector3 } from 'three';
import type { Marker, Scene } from '../src/scene.js';
import { byId, element, placeAt } from './dom.js';
import type { Stage } from './stage.js';
import type { State } from './state.js';

export function showNotes({ notes }: Scene): void {
  const paragraphs = notes.map((note) => element('p', {}, note));
  byId('notes').replaceChildren(element('summary', {}, counted(notes.length, 'note')), ...paragraphs);
  byId('notes').hidden = notes.length === 0;
}

/** Lists the problems, and pins them on the picture. Gives the function that moves the pins with the view. */
export function startProblems(scene: Scene, stage: Stage, visit: (point: Point) => void): (state: State) => void {
  const { problems = [] } = scene;
  const pins: { pin: HTMLElement; point: Vector3; patch: number }[] = [];
  const rows = problems.map(({ message, count, markers }, position) => {
    const number = String(position + 1);
    for (const marker of markers) {
      const pin = element('button', { className: 'pin', title: message, onclick: () => visit(marker.at) }, number);
      pins.push({ pin, point: new Vector3(...minus(marker.at, scene.origin)), patch: patchOf(scene, marker) });
    }
    const marked = markers.length > 0 && markers.length < count ? `, ${markers.length} marked` : '';
    const text = count > 1 ? `${message} (${counted(count, 'time')}${marked})` : message;
    let visits = 0;
    const onclick = (): void => visit(markers[visits++ % markers.length].at);
    const body =
      markers.length > 0 ? element('button', { className: 'plain', title: 'Go to the next', onclick }, text) : text;
    return element('li', { className: 'row' }, element('span', { className: 'pin' }, number), body);
  });
  const heading =
    rows.length > 0 ? `meshloom check finds ${counted(rows.length, 'problem')}` : 'meshloom check finds no problem';
  byId('problems').replaceChildren(element('h3', {}, heading), element('ol', {}, ...rows));
  byId('problems').hidden = !scene.problems;
  const ring = element('span', { className: 'ring' });
  byId('marker-layer').replaceChildren(ring, ...pins.map(({ pin }) => pin));

  return ({ spread, spreadBy, visited }) => {
    ring.hidden = !visited || spread > 0;
    if (visited) placeAt(ring, ...stage.view.project(visited));
    for (const { pin, point, patch } of pins) {
      const moves = spreadBy === 'part' && patch >= 0;
      // Left behind by what it marks, a pin would mislead.
      pin.hidden = spread > 0 && !moves;
      placeAt(pin, ...stage.view.project(moves ? point.clone().add(stage.shiftOf(patch)) : point));
    }
  };
}

/** Any patch of the marker's part, or -1. */
function patchOf({ groups, patches }: Scene, { part }: Marker): number {
  return part === undefined ? -1 : patches.findIndex((patch) => groups.part[patch.groups.part]?.id === part);
}

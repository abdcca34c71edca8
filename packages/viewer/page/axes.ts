import type { Camera } from 'three';
import { byId } from './dom.js';
import { axisVector } from './view.js';

const AXIS_COLOURS = ['#c93b3b', '#2c8a45', '#2b66c7'];

function svgElement(name: string, attributes: Record<string, string | number>, text = ''): Element {
  const made = document.createElementNS(byId('axes').namespaceURI, name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  made.textContent = text;
  return made;
}

export function drawAxes(camera: Camera): void {
  const marks = AXIS_COLOURS.flatMap((colour, axis) => {
    const { x, y } = axisVector(axis).transformDirection(camera.matrixWorldInverse);
    return [
      svgElement('line', { x2: 27 * x, y2: -27 * y, stroke: colour }),
      svgElement('text', { x: 37 * x, y: -37 * y, fill: colour }, 'xyz'[axis]),
    ];
  });
  byId('axes').replaceChildren(...marks);
}

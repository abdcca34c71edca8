import type { Point } from '@meshloom/mesh-core';
import { GROUPINGS, type Scene } from '../src/scene.js';
import { byId, element } from './dom.js';
import { GroupLegend } from './group-legend.js';
import { GROUPING_TITLES } from './titles.js';
import { loadScalar } from './load.js';
import { firstRangeOf, scalarLegend } from './scalar-legend.js';
import type { ScalarColouring, State, Update } from './state.js';

export async function shadingBy({ scalars }: Scene, position: number): Promise<ScalarColouring> {
  const scalar = scalars[position];
  return { scalar, values: await loadScalar(position), range: firstRangeOf(scalar) };
}

/** The choice of colours, and their legend. Gives the function that follows the state. */
export function startColourPanel(scene: Scene, update: Update, visit: (point: Point) => void): (state: State) => void {
  const select = byId<HTMLSelectElement>('colouring');
  const options = scene.scalars.map(({ name }, position) => element('option', { value: String(position) }, name));
  const fields = options.filter((_, position) => scene.scalars[position].kind === 'field');
  for (const grouping of GROUPINGS)
    if (scene.groups[grouping].length > 0)
      select.append(element('option', { value: grouping }, GROUPING_TITLES[grouping]));
  select.append(...options.filter((option) => !fields.includes(option)));
  if (fields.length > 0) select.append(element('optgroup', { label: 'Fields' }, ...fields));
  select.onchange = async () => {
    const chosen = select.value;
    const grouping = GROUPINGS.find((name) => name === chosen);
    update({});
    const change = grouping ? { grouping, shading: undefined } : { shading: await shadingBy(scene, Number(chosen)) };
    if (select.value === chosen) update(change);
  };

  let shown: unknown;
  let groupLegend: GroupLegend | undefined;
  return (state) => {
    const { shading, grouping } = state;
    if (shown !== (shading ?? grouping)) {
      shown = shading ?? grouping;
      select.value = shading ? String(scene.scalars.indexOf(shading.scalar)) : grouping;
      groupLegend = shading ? undefined : new GroupLegend(scene, state, update);
      byId('legend').replaceChildren(
        ...(shading ? scalarLegend(shading, update, visit) : (groupLegend?.elements ?? [])),
      );
    }
    groupLegend?.follow(state);
  };
}

import { plus, scaled } from '@meshloom/mesh-core/geometry';
import { listFirst } from '@meshloom/mesh-core/text';
import { measureGroups, relateGroups } from '../src/groups.js';
import type { Grouping, LegendGroup, Measures, Scene } from '../src/scene.js';
import { diagonalOf } from './cut.js';
import { byId, element } from './dom.js';
import { printNumber, printPoint, printValue } from './numbers.js';
import { valueAt } from './shading.js';
import { linesForFace, linesForRegion, normalOf } from './spj-lines.js';
import type { Hit, Selection, State, Update } from './state.js';
import { fullTitleOf, isOfFaces, titleOf, titleOfOverlap } from './titles.js';

type Facts = Record<string, string | false | undefined>;

const MOST_RELATED = 20;
const RELATED_TITLES: Partial<Record<Grouping, string>> = { face: 'faces', volume: 'in', material: 'material' };

/** Kept from card to card, since walls come in numbers. */
let chosenLine = '';

/** What had the focus before the card took it. */
let opener: HTMLElement | undefined;

export function focusCard(from: HTMLElement): void {
  opener = from;
  byId('card').focus();
}

/** Tells all about the selection, or about the cell that the view went to. */
export function showCard(scene: Scene, state: State, update: Update): void {
  const { selection, visited, shading } = state;
  const card = byId('card');
  const extreme = shading && visited?.extreme;
  if (!selection && !extreme && card.contains(document.activeElement)) opener?.focus();
  card.hidden = !selection && !extreme;
  const close = element('button', { className: 'plain close', ariaLabel: 'Close' }, '×');
  close.onclick = () => update({ selection: undefined, ...(extreme && { visited: undefined }) });
  const start = (title: string): void =>
    card.replaceChildren(element('div', { className: 'row' }, element('h2', {}, title), close));
  if (selection) {
    const group = scene.groups[selection.grouping][selection.group];
    start(selection.hit?.overlap ? titleOfOverlap(scene, selection.hit.overlap) : group ? fullTitleOf(group) : 'cell');
    fillCard(card, scene, state, selection);
  } else if (extreme) {
    start(extreme.title);
    const place = { [extreme.faces.length > 0 ? 'centre' : 'point']: printPoint(extreme.centre, diagonalOf(scene)) };
    card.append(factList({ ...place, [`${shading.scalar.name} `]: printValue(shading.scalar, extreme.value) }));
  }
}

function fillCard(card: HTMLElement, scene: Scene, state: State, selection: Selection): void {
  const group: LegendGroup | undefined = scene.groups[selection.grouping][selection.group];
  const pane = selection.hit ? scene.patches[selection.hit.patch].pane : 0;
  const measures = measureGroups(scene, selection.grouping, pane)[selection.group];
  if (group) {
    card.append(
      factList({ ...measureFacts(scene, selection.grouping, group, measures), ...relatedFacts(scene, selection) }),
    );
    for (const [heading, lines] of Object.entries({ ...conditionDetails(scene, selection), ...group.details }))
      card.append(element('div', {}, element('h3', {}, heading), element('pre', {}, lines.join('\n'))));
  }
  if (selection.hit)
    card.append(
      element('div', {}, element('h3', {}, 'Where you clicked'), factList(hitFacts(scene, state, selection.hit))),
    );
  if (group?.isInSpj && group.id !== undefined)
    card.append(
      lineChooser(
        selection.grouping === 'face' ? linesForFace(group.id, normalOf(measures)) : linesForRegion(group.id),
      ),
    );
  else if (selection.grouping === 'face' && scene.solids === 'none' && !scene.hasHollowVolumes)
    card.append(element('p', { className: 'hint' }, 'There is no .spj line, since Chef needs a mesh with 3-D cells.'));
}

function factList(facts: Facts): HTMLElement {
  const rows = Object.entries(facts).flatMap(([term, text]) =>
    text ? [element('dt', {}, term), element('dd', {}, text)] : [],
  );
  return element('dl', {}, ...rows);
}

function measureFacts(scene: Scene, grouping: Grouping, { noun, size }: LegendGroup, measures: Measures): Facts {
  const { facets, area, moment, cells, volume } = measures;
  if (cells > 0) return { cells: cells.toLocaleString('en-US'), volume: printNumber(volume) };
  if (scene.hasHollowVolumes && !isOfFaces(grouping)) return { volume: size !== undefined && printNumber(size) };
  const normal = normalOf(measures);
  return {
    [noun === 'edge' ? 'length' : 'area']: printNumber(area),
    [noun === 'edge' ? 'mesh edges' : 'mesh faces']: facets.toLocaleString('en-US'),
    centre: area > 0 && printPoint(scaled(moment, 1 / area), diagonalOf(scene)),
    normal: normal && printPoint(normal, 1),
  };
}

function relatedFacts(scene: Scene, { grouping, group }: Selection): Facts {
  const others = Object.entries(RELATED_TITLES).filter(([other]) => other !== grouping) as [Grouping, string][];
  const rows = others.map(([other, term]) => {
    const related = relateGroups(scene, grouping, other)[group];
    const titles = related.map(
      other === 'face' ? ({ id, name }) => id ?? name ?? '' : other === 'material' ? titleOf : fullTitleOf,
    );
    return [term, listFirst(titles, MOST_RELATED)];
  });
  return Object.fromEntries(rows);
}

function conditionDetails(scene: Scene, { grouping, group }: Selection): LegendGroup['details'] {
  const conditions = grouping === 'face' ? relateGroups(scene, 'face', 'condition')[group] : [];
  return conditions.length > 0
    ? { Conditions: conditions.flatMap((one) => (one.conditions?.length ? one.conditions : titleOf(one))) }
    : {};
}

function hitFacts(scene: Scene, { shading }: State, hit: Hit): Facts {
  const { patch, point } = hit;
  const value = shading ? valueAt(hit, shading) : NaN;
  const part = scene.groups.part[scene.patches[patch].groups.part];
  return {
    point: printPoint(plus(scene.origin, point.toArray()), diagonalOf(scene)),
    mesh: scene.panes.length > 1 && scene.panes[scene.patches[patch].pane],
    part: part && String(part.id),
    ...(shading &&
      Number.isFinite(value) && {
        [`${shading.scalar.name} `]: printValue(shading.scalar, value),
      }),
  };
}

function lineChooser(lines: Record<string, string>): HTMLElement {
  const select = element(
    'select',
    { ariaLabel: 'Condition' },
    ...Object.keys(lines).map((title) => element('option', {}, title)),
  );
  const line = element('input', { type: 'text', spellcheck: false, ariaLabel: 'Line for the .spj file' });
  const copy = element('button');
  const choose = (): void => void ([line.value, copy.textContent] = [lines[select.value], 'Copy']);
  if (chosenLine in lines) select.value = chosenLine;
  select.onchange = () => {
    chosenLine = select.value;
    choose();
  };
  line.oninput = () => (copy.textContent = 'Copy');
  copy.onclick = async () => {
    const text = line.value;
    line.select();
    // A page served over plain HTTP has no clipboard object.
    const isCopied = await (navigator.clipboard as Clipboard | undefined)?.writeText(text).then(
      () => true,
      () => false,
    );
    if (line.value !== text) return;
    copy.textContent = isCopied || document.execCommand('copy') ? 'Copied' : 'Press Ctrl-C';
  };
  choose();
  const row = (...children: HTMLElement[]): HTMLElement => element('div', { className: 'row' }, ...children);
  return element('div', { id: 'spj' }, row(element('h3', {}, '.spj line'), select), row(line, copy));
}

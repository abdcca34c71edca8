import { sumOf } from '@meshloom/mesh-core/arrays';
import { counted, listFirst } from '@meshloom/mesh-core/text';
import { compareGroups, measureGroups, relateGroups } from '../src/groups.js';
import { type Grouping, GROUPINGS, type Scene } from '../src/scene.js';
import { focusCard } from './card.js';
import { colourGroups } from './colours.js';
import { element, linkButton } from './dom.js';
import { printNumber } from './numbers.js';
import { showingOnly, shownGroups, type State, type Update } from './state.js';
import { fullTitleOf, isOfFaces, titleOf } from './titles.js';

const MOST_ROWS = 300;
const FEWEST_TO_FILTER = 15;
const MOST_RELATED = 12;

/** What a row says below its title. */
const RELATED = {
  face: 'condition',
  condition: 'face',
  material: 'volume',
  volume: 'material',
  part: undefined,
} as const;

function figureNameOf({ solids, hasHollowVolumes }: Scene, grouping: Grouping): 'area' | 'cells' | 'volume' {
  if (isOfFaces(grouping)) return 'area';
  return hasHollowVolumes ? 'volume' : solids === 'none' ? 'area' : 'cells';
}

/** The list of one grouping's groups. */
export class GroupLegend {
  readonly elements: HTMLElement[];
  private readonly list = element('ul');
  private readonly rows = new Map<number, HTMLElement>();
  private readonly hint = element('span');
  private readonly showAll = linkButton('', () => this.unhideAll());

  constructor(
    private readonly scene: Scene,
    private state: State,
    private readonly update: Update,
  ) {
    const { length } = scene.groups[state.grouping];
    const filter = element('input', {
      type: 'search',
      placeholder: `Find among ${length}`,
      ariaLabel: 'Filter the legend',
    });
    filter.oninput = () => this.fill(filter.value.trim().toLowerCase());

    const heading = element(
      'div',
      { className: 'row spaced hint' },
      element('span', {}, this.hint, this.showAll),
      figureNameOf(scene, state.grouping),
    );
    this.elements = [...(length >= FEWEST_TO_FILTER ? [filter] : []), heading, this.list];
    this.fill('');
  }

  follow(state: State): void {
    const { grouping, hidden, selection } = state;
    const isNewSelection = selection !== this.state.selection;
    const shown = shownGroups(this.scene, state, grouping);
    this.state = state;
    for (const [group, row] of this.rows) {
      const isSelected = selection?.grouping === grouping && selection.group === group;
      (row.firstChild as HTMLInputElement).checked = shown.has(group);
      row.classList.toggle('selected', isSelected);
      if (isSelected && isNewSelection) row.scrollIntoView({ block: 'nearest' });
    }
    const count = GROUPINGS.reduce((sum, other) => sum + hidden[other].size, 0);
    this.showAll.textContent = `Show ${count} hidden`;
    this.showAll.hidden = count === 0;
    const total = this.scene.groups[grouping].length.toLocaleString('en-US');
    this.hint.textContent = `${total} in all. ${count === 0 ? 'Click a colour to hide it.' : ''}`;
  }

  private fill(wanted: string): void {
    const { scene } = this;
    const { grouping } = this.state;
    const [groups, other] = [scene.groups[grouping], RELATED[grouping]];
    const [colours, measures] = [colourGroups(scene, grouping), measureGroups(scene, grouping)];
    const related = other ? relateGroups(scene, grouping, other) : [];
    const found = [...groups.keys()]
      .filter((group) => fullTitleOf(groups[group]).toLowerCase().includes(wanted))
      .sort((a, b) => compareGroups(groups[a], groups[b]));
    this.rows.clear();
    for (const group of found.slice(0, MOST_ROWS)) {
      const titles = (related[group] ?? []).map(titleOf);
      const remark = listFirst(titles, MOST_RELATED);
      const { cells, area } = measures[group];
      // A volume that is not closed has no size, and neither has its material.
      const size = sumOf(
        (grouping === 'volume' ? [groups[group]] : (related[group] ?? [])).map((own) => own.size ?? NaN),
      );
      const figures = {
        area: printNumber(area, 4),
        cells: cells.toLocaleString('en-US'),
        volume: Number.isNaN(size) ? 'not closed' : printNumber(size, 4),
      };
      const figure = figures[figureNameOf(scene, grouping)];
      this.rows.set(group, this.makeRow(group, colours[group], remark, figure));
    }
    const more = found.length - this.rows.size;
    const rest =
      more > 0 ? [element('li', { className: 'hint' }, `Find the other ${counted(more, 'row')} by id or name.`)] : [];
    this.list.replaceChildren(...this.rows.values(), ...rest);
    this.follow(this.state);
  }

  private makeRow(group: number, colour: string, remark: string, figure: string): HTMLElement {
    const { grouping } = this.state;
    const groups = this.scene.groups[grouping];
    const title = fullTitleOf(groups[group]);
    const show = (wanted: Iterable<number>): void =>
      this.update({ hidden: showingOnly(this.scene, this.state, grouping, new Set(wanted)) });
    const hide = (): void =>
      this.update({ hidden: { ...this.state.hidden, [grouping]: new Set([...this.state.hidden[grouping], group]) } });
    const swatch = element('input', { type: 'checkbox', className: 'swatch', ariaLabel: `Show ${title}` });
    swatch.style.setProperty('--colour', colour);
    swatch.onchange = () => (swatch.checked ? show([...shownGroups(this.scene, this.state, grouping), group]) : hide());
    const name = element('button', { className: 'plain name' }, title, remark !== '' && element('small', {}, remark));
    name.onclick = () => {
      this.update({ selection: { grouping, group }, visited: undefined });
      focusCard(name);
    };
    const only = linkButton('only', () => show([group]), 'only');
    return element('li', { className: 'row' }, swatch, name, only, element('span', { className: 'figure' }, figure));
  }

  private unhideAll(): void {
    const hidden = { ...this.state.hidden };
    for (const grouping of GROUPINGS) hidden[grouping] = new Set();
    this.update({ hidden });
  }
}

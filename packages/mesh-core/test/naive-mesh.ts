import { SHAPES } from '../src/index.ts';

export const KINDS = [
  'vertex',
  'edge',
  'triangle',
  'quad',
  'tet',
  'pyramid',
  'wedge',
  'hex',
  'polygon',
  'polyhedron',
  'knife',
  'set',
];

const unique = (list) => [...new Set(list)];
const keyOf = (corners) =>
  unique(corners.map(({ serial }) => serial))
    .sort()
    .join();

/** The model that `EditableMesh` is tested against: an object for each entity, and a search for each question. */
export class NaiveMesh {
  entities = [];
  serials = 0;

  create(kind, fields) {
    const entity = {
      kind,
      serial: this.serials++,
      parts: [],
      members: [],
      children: [],
      parents: [],
      tags: {},
      ...fields,
    };
    this.entities.push(entity);
    return entity;
  }

  of(...kinds) {
    return this.entities.filter(({ kind }) => kinds.includes(kind));
  }

  canDelete(leaving) {
    return this.entities.every(
      (entity) => leaving.includes(entity) || !entity.parts.some((part) => leaving.includes(part)),
    );
  }

  delete(leaving) {
    const stays = (entity) => !leaving.includes(entity);
    this.entities = this.entities.filter(stays);
    for (const entity of this.entities) {
      for (const list of ['members', 'children', 'parents']) entity[list] = entity[list].filter(stays);
      entity.tags.links &&= entity.tags.links.map((other) => (stays(other) ? other : null));
    }
  }

  combine(first, second, operation) {
    const isOrdered = first.isOrdered && second.isOrdered;
    const [one, other] = [first, second].map(({ members }) => (isOrdered ? [...members] : unique(members)));
    const takes = (member) => other.includes(member) && other.splice(other.indexOf(member), 1).length > 0;
    const members =
      operation === 'union'
        ? [...one, ...other]
        : one.filter((member) => takes(member) === (operation === 'intersection'));
    return this.create('set', { isOrdered, members: isOrdered ? members : unique(members) });
  }

  /** Each vertex, edge or face in an entity's closure, as its sorted corners. */
  sides(entity, dimension) {
    const { kind, parts } = entity;
    if (kind === 'polyhedron') return parts.flatMap((face) => this.sides(face, dimension));
    const corners = kind === 'polygon' ? parts : parts.slice(0, SHAPES[kind].corners);
    if (dimension === 0) return corners.map((corner) => keyOf([corner]));
    if (dimension === SHAPES[kind].dimension) return [keyOf(corners)];
    if (kind === 'polygon') return corners.map((corner, k) => keyOf([corner, corners.at(k - 1)]));
    return SHAPES[kind][dimension === 1 ? 'edges' : 'faces'].map((side) => keyOf(side.map((k) => corners[k])));
  }

  bounds(low, high) {
    if (low.kind === 'vertex') return high.parts.some((part) => part === low || part.parts.includes(low));
    const { dimension } = SHAPES[low.kind];
    if (high.kind === 'polyhedron' && dimension === 2) return high.parts.includes(low);
    return this.sides(high, dimension).includes(this.sides(low, dimension)[0]);
  }

  ofDimension(dimension) {
    return this.entities.filter(({ kind }) => SHAPES[kind]?.dimension === dimension);
  }

  adjacent(entity, dimension) {
    const own = SHAPES[entity.kind].dimension;
    if (own === dimension) return [];
    return this.ofDimension(dimension).filter((other) =>
      dimension < own ? this.bounds(other, entity) : this.bounds(entity, other),
    );
  }

  neighbours(entity, bridge) {
    const own = SHAPES[entity.kind].dimension;
    if (bridge >= own) return [];
    const sides = this.sides(entity, bridge);
    return this.ofDimension(own).filter(
      (other) => other !== entity && this.sides(other, bridge).some((side) => sides.includes(side)),
    );
  }
}

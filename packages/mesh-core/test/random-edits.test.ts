import fc from 'fast-check';
import { expect, it } from 'vitest';
import { EditableMesh, SHAPES } from '../src/index.ts';
import { KINDS, NaiveMesh } from './naive-mesh.ts';

const handlesOf = (entities) => entities.map((entity) => entity?.handle ?? 0);
const sorted = (handles) => [...handles].sort((a, b) => a - b);
const FACES = ['triangle', 'quad', 'polygon'];

/** Does each edit to an `EditableMesh` and to the model. `draw(n)` gives a number below n. */
class Pair {
  mesh = new EditableMesh();
  model = new NaiveMesh();
  deleted = [];
  outdated = [];
  snapshots = [];

  constructor(draw) {
    this.draw = draw;
    this.defineTags();
    for (let k = 0; k < 10; k++) this.createVertex();
  }

  defineTags() {
    const definitions = {
      serial: { type: 'integer' },
      speed: { type: 'real', size: 2 },
      flags: { type: 'bits', size: 3, defaultValue: 5 },
      text: { type: 'opaque', size: 'variable' },
      links: { type: 'handle', size: 'variable' },
    };
    for (const name of Object.keys(definitions)) this.mesh.tags.define(name, definitions[name]);
  }

  pick = (list) => list[this.draw(list.length)];
  some = (list, most) => (list.length > 0 ? Array.from({ length: this.draw(most + 1) }, () => this.pick(list)) : []);
  point = () => [this.draw(9), this.draw(9), this.draw(9)];
  anySet = () => this.pick(this.model.of('set')) ?? this.createSet();

  adopt(entity, handle) {
    this.mesh.tags.set(handle, 'serial', entity.serial);
    return Object.assign(entity, { handle });
  }

  createVertex() {
    const point = this.point();
    this.adopt(this.model.create('vertex', { point }), this.mesh.createVertex(point));
  }

  moveVertex() {
    for (const vertex of this.some(this.model.of('vertex'), 2))
      this.mesh.moveVertex(vertex.handle, (vertex.point = this.point()));
  }

  createCell() {
    const shape = this.pick(KINDS.slice(1, -1));
    const pool = shape === 'polyhedron' ? this.model.of(...FACES) : this.model.of('vertex').slice(-10);
    const count = SHAPES[shape].corners ? SHAPES[shape].corners + Number(this.draw(4) === 0) : 4 + this.draw(2);
    if (pool.length < count) return;
    const parts = Array.from({ length: count }, () => pool.splice(this.draw(Math.min(pool.length, 3)), 1)[0]);
    this.adopt(this.model.create(shape, { parts }), this.mesh.createCell(shape, handlesOf(parts)));
  }

  createSet() {
    const isOrdered = this.draw(2) === 0;
    return this.adopt(this.model.create('set', { isOrdered }), this.mesh.sets.create({ isOrdered }));
  }

  delete() {
    const leaving = this.some(this.model.entities, 3);
    if (!this.model.canDelete(leaving))
      return expect(() => this.mesh.delete(handlesOf(leaving))).toThrow(/is part of a/);
    this.mesh.delete(handlesOf(leaving));
    this.model.delete(leaving);
    this.deleted.push(...handlesOf(leaving));
  }

  changeMembers() {
    const set = this.anySet();
    const [added, removed] = [this.some(this.model.entities, 9), this.some(set.members, 2)];
    this.mesh.sets.add(set.handle, handlesOf(added));
    this.mesh.sets.remove(set.handle, handlesOf(removed));
    const members = [...set.members, ...added].filter((member) => !removed.includes(member));
    set.members = set.isOrdered ? members : [...new Set(members)];
  }

  changeLink() {
    const [parent, child] = [this.anySet(), this.anySet()];
    const toggle = (list, set) => (list.includes(set) ? list.filter((other) => other !== set) : [...list, set]);
    this.mesh.sets[parent.children.includes(child) ? 'removeChild' : 'addChild'](parent.handle, child.handle);
    [parent.children, child.parents] = [toggle(parent.children, child), toggle(child.parents, parent)];
  }

  combine() {
    const [first, second, operation] = [
      this.anySet(),
      this.anySet(),
      this.pick(['union', 'intersection', 'difference']),
    ];
    this.adopt(this.model.combine(first, second, operation), this.mesh.sets[operation](first.handle, second.handle));
  }

  changeTag() {
    const values = {
      speed: [this.draw(99) / 7, -1],
      flags: [this.draw(8)],
      text: this.some([65, 0, 255], 4),
      links: this.some(this.model.entities, 3),
    };
    for (const entity of this.some(this.model.entities, 4)) {
      const name = this.pick(Object.keys(values));
      entity.tags[name] = this.draw(5) > 0 ? values[name] : undefined;
      if (!entity.tags[name]) this.mesh.tags.remove(entity.handle, name);
      else this.mesh.tags.set(entity.handle, name, name === 'links' ? handlesOf(values.links) : values[name]);
    }
  }

  optimize() {
    const [before, reorder, iterator] = [
      handlesOf(this.model.entities),
      this.draw(2) === 0,
      this.mesh.entities('vertex'),
    ];
    const [live, dead] = [Float64Array.from(before), [...this.deleted]];
    const { handlesChanged } = this.mesh.optimize({ reorder, handles: [live, dead] });
    if (!reorder || dead.length > 0) expect(handlesChanged).toBe(dead.length > 0);
    if (!handlesChanged) return expect([...live, ...iterator]).toEqual([...before, ...this.mesh.entities('vertex')]);
    expect(dead.filter((handle) => handle !== 0)).toEqual([]);
    expect(() => iterator.next()).toThrow(/before the mesh was optimized/);
    this.outdated.push(...before, ...this.deleted.splice(0));
    this.model.entities.forEach((entity, k) => (entity.handle = live[k]));
  }

  /** Goes on with a new editor, on the old one's `Mesh`. */
  reload() {
    const snapshot = this.mesh.toMesh();
    this.snapshots.push([snapshot, structuredClone(snapshot)]);
    if (this.draw(2) === 0) return;
    [this.mesh, this.deleted, this.outdated] = [new EditableMesh(snapshot), [], []];
    for (const handle of KINDS.flatMap((kind) => [...this.mesh.entities(kind)]))
      this.model.entities.find(({ serial }) => serial === this.mesh.tags.get(handle, 'serial')[0]).handle = handle;
  }

  compare() {
    const { mesh, model } = this;
    for (const kind of KINDS) {
      expect(sorted(mesh.entities(kind))).toEqual(sorted(handlesOf(model.of(kind))));
      expect(mesh.count(kind)).toBe(model.of(kind).length);
    }
    expect(model.entities.map((entity) => this.observe(entity))).toEqual(
      model.entities.map((entity) => this.predict(entity)),
    );
    for (const handle of this.some(this.deleted, 2)) expect(() => mesh.kindOf(handle)).toThrow(/was deleted/);
    for (const handle of this.some(this.outdated, 3))
      expect(() => mesh.kindOf(handle)).toThrow(/before the mesh was optimized/);
  }

  observe({ handle, kind, isOrdered }) {
    const { mesh } = this;
    const tags = ['serial', 'speed', 'flags', 'text', 'links'].map((name) => mesh.tags.get(handle, name));
    if (kind === 'set') {
      const members = [...mesh.sets.members(handle)];
      return [
        mesh.kindOf(handle),
        tags,
        isOrdered ? members : sorted(members),
        mesh.sets.childrenOf(handle),
        mesh.sets.parentsOf(handle),
      ];
    }
    const around = [0, 1, 2, 3].map((dimension) => sorted(mesh.adjacent(handle, dimension)));
    const neighbours = [0, 1, 2].map((bridge) => sorted(mesh.neighbours(handle, bridge)));
    return [
      mesh.kindOf(handle),
      tags,
      kind === 'vertex' ? mesh.pointOf(handle) : mesh.partsOf(handle),
      around,
      neighbours,
    ];
  }

  predict(entity) {
    const {
      kind,
      serial,
      members,
      tags: { speed, flags = [5], text, links },
    } = entity;
    const tags = [[serial], speed, flags, text, links && handlesOf(links)];
    if (kind === 'set')
      return [
        kind,
        tags,
        entity.isOrdered ? handlesOf(members) : sorted(handlesOf(members)),
        handlesOf(entity.children),
        handlesOf(entity.parents),
      ];
    const around = [0, 1, 2, 3].map((dimension) => sorted(handlesOf(this.model.adjacent(entity, dimension))));
    const neighbours = [0, 1, 2].map((bridge) => sorted(handlesOf(this.model.neighbours(entity, bridge))));
    return [kind, tags, entity.point ?? handlesOf(entity.parts), around, neighbours];
  }
}

const EDITS = {
  createVertex: 2,
  moveVertex: 1,
  createCell: 8,
  createSet: 1,
  delete: 4,
  changeMembers: 3,
  changeLink: 2,
  combine: 1,
  changeTag: 4,
  optimize: 2,
  reload: 1,
  compare: 2,
};

it('does what a naive model does, through random edits and optimizations', () => {
  const edit = fc.oneof(...Object.entries(EDITS).map(([name, weight]) => ({ arbitrary: fc.constant(name), weight })));
  fc.assert(
    fc.property(
      fc.array(edit, { maxLength: 150, size: 'max' }),
      fc.infiniteStream(fc.noBias(fc.nat())),
      (edits, numbers) => {
        const pair = new Pair((bound) => numbers.next().value % bound);
        for (const name of [...edits, 'compare']) pair[name]();
        for (const [snapshot, copy] of pair.snapshots) expect(snapshot).toEqual(copy);
      },
    ),
  );
});

import { groupItems, NumberList } from '@meshloom/mesh-core/arrays';
import { type BlockSize, type ElementList, toIndices } from '@meshloom/mesh-core/elements';
import { counted } from '@meshloom/mesh-core/text';
import { currentCode, ELEMENT_TYPES, type ElementType, MIXED, NFACE, NGON, NODE } from '../element-types.js';
import type { Node } from '../tree/node.js';
import type { Section, Zone } from './zone.js';

const TYPE_OF_CODE: ElementType[] = [];
for (const type of ELEMENT_TYPES) TYPE_OF_CODE[type.code] = type;

type Vertices = Pick<Zone, 'firstVertex' | 'vertexCount'>;

/** A section whose elements are yet to be read. Those of one fixed type make a `block`. */
interface Head {
  readonly node: Node;
  readonly firstId: number;
  readonly count: number;
  readonly code: number;
  readonly block?: BlockSize;
}

/** The sections of an unstructured zone that have elements. It tells `list` what to expect. */
export function listHeads(zone: Node, list: ElementList, version: number): Head[] {
  const heads = zone.labelled('Elements_t').flatMap((node): Head | [] => {
    const [firstId, lastId] = node.required('ElementRange').integers(2);
    const head = { node, firstId, count: lastId + 1 - firstId, code: currentCode(node.integers(1)[0], version) };
    const { count, code } = head;
    if (count <= 0) return [];
    if ([MIXED, NODE, NFACE, NGON].includes(code)) return head;
    const { shape, width } = TYPE_OF_CODE[code] ?? node.fail(`has elements of the unknown type ${code}`);
    const { length } = node.required('ElementConnectivity').integerArray(count);
    if (length < count * width) node.fail(`has ${counted(length, 'node')} for ${counted(count, 'element')}`);
    list.expect({ shape, width, count });
    return { ...head, block: { shape, width, count } };
  });
  // Polyhedra refer to faces, which may come after them.
  return heads.sort((a, b) => Number(a.code === NFACE) - Number(b.code === NFACE) || a.firstId - b.firstId);
}

/** Adds the elements of an unstructured zone to `list`. */
export function readSections(
  heads: readonly Head[],
  vertices: Vertices,
  list: ElementList,
  version: number,
): Section[] {
  const sections: Section[] = [];
  for (const { node, firstId, count, code, block } of heads) {
    const connectivity = node.required('ElementConnectivity');
    const elements = (): NumberList => {
      if (block) {
        const fail = (stray: number): never => failAt(node, stray, vertices);
        return NumberList.range(count, list.read(block, { ...vertices, read: connectivity.array.readInto, fail }));
      }
      const stream = connectivity.integers(count);
      if (code === MIXED) return NumberList.of(addMixed(node, stream, count, vertices, list, version));
      if (code === NODE) return NumberList.of(new Int32Array(count).fill(-1));
      const lists = readLists(node, stream, count);
      if (code === NFACE) return addPolyhedra(node, lists, sections, list);
      return NumberList.range(
        count,
        list.add({ shape: 'polygon', ...lists, nodes: toVertices(node, lists.nodes, vertices) }),
      );
    };
    sections.push({ node, firstId, elements: elements() });
    sections.sort((a, b) => a.firstId - b.firstId);
  }
  return sections;
}

/** The element that has an id in a zone, or -1. */
export function elementOfId(sections: readonly Section[], id: number): number {
  let [low, high] = [0, sections.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sections[middle].firstId <= id) low = middle;
    else high = middle;
  }
  return sections[low]?.elements.at(id - sections[low].firstId) ?? -1;
}

/** In place. */
function toVertices(section: Node, nodes: Int32Array, vertices: Vertices): Int32Array {
  const stray = toIndices(nodes, vertices.vertexCount, vertices.firstVertex);
  return stray === undefined ? nodes : failAt(section, stray, vertices);
}

const failAt = (section: Node, stray: number, { vertexCount }: Vertices): never =>
  section.fail(`names the vertex ${stray}, but its zone has ${vertexCount}`);

/** Each element begins with its type. */
function addMixed(
  section: Node,
  stream: Int32Array,
  count: number,
  vertices: Vertices,
  list: ElementList,
  version: number,
): Int32Array {
  const counts = new Int32Array(TYPE_OF_CODE.length);
  const widths = Int32Array.from(counts, (_, stored) =>
    stored === NODE ? 1 : (TYPE_OF_CODE[currentCode(stored, version)]?.width ?? 0),
  );
  for (let k = 0, at = 0; k < count; k++) {
    const code = stream[at];
    if (at < stream.length && !widths[code]) section.fail(`has an element of the unknown type ${code}`);
    at += 1 + widths[code];
    if (!(at <= stream.length)) section.fail(`ends within its element ${k + 1} of ${count}`);
    counts[code]++;
  }
  const elements = new Int32Array(count).fill(-1);
  const isUniform = counts.includes(count);
  counts.forEach((own, code) => {
    if (own === 0 || code === NODE) return;
    const type = TYPE_OF_CODE[currentCode(code, version)];
    const nodes = isUniform ? stream.subarray(0, own * type.width) : new Int32Array(own * type.width);
    for (let k = 0, at = 0, done = 0, element = list.count; done < nodes.length; k++) {
      const other = stream[at++];
      if (other === code) elements[k] = element++;
      for (let node = 0; other === code && node < type.width; node++) nodes[done++] = stream[at + node];
      at += widths[other];
    }
    list.add({ ...type, nodes: toVertices(section, nodes, vertices) });
  });
  return elements;
}

interface Lists {
  readonly offsets: Int32Array;
  readonly nodes: Int32Array;
}

/** Since CGNS 4.0, and in 3.4.0, lists have offsets. Before, each began with its length. */
function readLists(section: Node, stream: Int32Array, count: number): Lists {
  const stated = section
    .child('ElementStartOffset')
    ?.integers(count + 1)
    .subarray(0, count + 1);
  const offsets = stated ?? new Int32Array(count + 1);
  for (let k = 0; k < count; k++) {
    const start = offsets[k] + (stated ? 0 : k + 1);
    const length = stated ? stated[k + 1] - start : stream[start - 1];
    if (!(length >= 3 && start + length <= stream.length && offsets[0] === 0))
      section.fail(`has a wrong length for its element ${k + 1}`);
    if (stated) continue;
    stream.copyWithin(offsets[k], start, start + length);
    offsets[k + 1] = offsets[k] + length;
  }
  return { offsets, nodes: stream.subarray(0, offsets[count]) };
}

/** A negative id is that of a face that curls inward. Some programs give no signs. */
function addPolyhedra(
  section: Node,
  { offsets, nodes: ids }: Lists,
  sections: readonly Section[],
  list: ElementList,
): NumberList {
  const isReversed = new Uint8Array(ids.length);
  const nodes = ids.map((id, at) => {
    const face = elementOfId(sections, Math.abs(id));
    if (face < 0 || list.runOf(face).dimension !== 2)
      section.fail(`names the element ${Math.abs(id)}, which is no face`);
    isReversed[at] = id < 0 ? 1 : 0;
    return face;
  });
  const first = list.add({
    shape: 'polyhedron',
    offsets,
    nodes,
    isReversed: isReversed.includes(1) ? isReversed : undefined,
  });
  return NumberList.range(offsets.length - 1, first);
}

/** For a zone without cells of its own: the `ParentElements` of each face name the cell behind it, and then the one in front. */
export function addCellsOfParents(zone: Node, sections: readonly Section[], list: ElementList): NumberList {
  const [cells, faces, isReversed]: number[][] = [[], [], []];
  for (const { node, elements } of sections.filter(
    ({ elements }) => elements.at(0) >= 0 && list.runOf(elements.at(0)).shape === 'polygon',
  )) {
    const parents = (node.child('ParentElements') ?? node.child('ParentData'))?.integers(2 * elements.length) ?? [];
    for (let at = 0; at < Math.min(parents.length, 2 * elements.length); at++) {
      if (parents[at] <= 0) continue;
      cells.push(parents[at]);
      faces.push(elements.at(at % elements.length));
      isReversed.push(at < elements.length ? 0 : 1);
    }
  }
  if (cells.length === 0) return NumberList.range(0, 0);
  const [least, most] = [Math.min, Math.max].map((pick) => cells.reduce((a, b) => pick(a, b)));
  const lacksFaces = (): never => zone.fail('has a cell that fewer than 4 faces name as their parent');
  if (4 * (most + 1 - least) > cells.length) lacksFaces();
  const { offsets, items } = groupItems(
    Int32Array.from(cells, (cell) => cell - least),
    most + 1 - least,
  );
  if (offsets.some((end, k) => k > 0 && end - offsets[k - 1] < 4)) lacksFaces();
  const block = {
    offsets,
    nodes: items.map((use) => faces[use]),
    isReversed: Uint8Array.from(items, (use) => isReversed[use]),
  };
  return NumberList.range(offsets.length - 1, list.add({ shape: 'polyhedron', ...block }));
}

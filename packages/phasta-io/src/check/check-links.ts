import { addTo } from '@meshloom/mesh-core/arrays';
import { minus, norm } from '@meshloom/mesh-core/geometry';
import { OWN_CORNERS } from '@meshloom/mesh-core/topology';
import { curlOf } from '@meshloom/mesh-core/validation';
import { centreOfFace, checkBoundary } from './check-boundary.js';
import { FOLDED } from './check-faces.js';
import type { PartSkin, SkinVertex } from './check-part.js';
import type { CaseProblemKind, Findings } from './findings.js';

const TOLERANCE = 1e-8;

/** Checks that the parts fit together. */
export function checkLinks(skins: readonly PartSkin[], findings: Findings): void {
  followTasks(skins, findings);
  const copyOf = checkGroups(skins, findings);
  checkConformity(skins, copyOf, findings);
  checkBoundary(skins, copyOf, findings);
}

const vertexOf = (skin: PartSkin, index: number): SkinVertex => skin.vertices.get(index) as SkinVertex;

function followTasks(skins: readonly PartSkin[], findings: Findings): void {
  skins.forEach((skin, part) => {
    for (const { tag, holdsMasters, peer, vertices } of skin.tasks) {
      const opposite = skins[peer].tasks.find(
        (task) => task.peer === part && task.tag === tag && task.holdsMasters !== holdsMasters,
      );
      if (peer === part || opposite?.vertices.length !== vertices.length) {
        findings.add(
          'communication',
          'an ilwork task has no counterpart of the same tag and length in another part',
          part,
        );
      } else if (!holdsMasters) {
        vertices.forEach((index, k) => {
          const slave = vertexOf(skin, index);
          if (slave.master) findings.add('communication', 'a vertex has two masters', part, slave.point);
          slave.master = vertexOf(skins[peer], opposite.vertices[k]);
        });
      }
    }
  });
}

/** Gives each vertex a number that it shares with just its copies: the members of its group at its position. */
function checkGroups(skins: readonly PartSkin[], findings: Findings): Map<SkinVertex, number> {
  const groups = new Map<SkinVertex, SkinVertex[]>();
  for (const { vertices } of skins) {
    for (const vertex of vertices.values()) {
      const master = vertex.master ?? vertex;
      if (vertex.master?.master) findings.add('communication', 'a master is itself a slave', vertex.part, vertex.point);
      addTo(groups, master, vertex);
    }
  }
  const copyOf = new Map<SkinVertex, number>();
  for (const [master, members] of groups) {
    const coincide = (a: SkinVertex, b: SkinVertex): boolean => norm(minus(a.point, b.point)) === 0;
    const isPeriodic = members.some((member) => !coincide(member, master));
    for (const member of members) {
      const fault = (kind: CaseProblemKind, message: string): void =>
        findings.add(kind, message, member.part, member.point);
      const original = members.find((other) => coincide(other, member)) ?? member;
      copyOf.set(member, copyOf.get(original) ?? copyOf.size);
      if (member.isMarkedPeriodic !== (isPeriodic && member !== master)) {
        fault(
          'periodicity',
          member.isMarkedPeriodic
            ? 'a vertex has the periodic bit and is no periodic slave'
            : 'a slave lies elsewhere than its group, and lacks the periodic bit',
        );
      }
      if (member.angle !== 0 && !turnsOnto(member, master))
        fault('periodicity', "a slave's angle does not turn it onto its master");
      if (member.code !== original.code || member.values.some((value, k) => value !== original.values[k]))
        fault('condition', 'copies of a vertex have different essential conditions');
      const differs = (value: number, k: number): boolean =>
        Math.abs(value - original.solution[k]) > TOLERANCE * Math.max(Math.abs(value), 1e-6);
      if (member.solution.some(differs)) fault('field', 'copies of a vertex have different solutions');
    }
  }
  return copyOf;
}

function turnsOnto({ point: [x, y], angle }: SkinVertex, { point: [toX, toY] }: SkinVertex): boolean {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return Math.hypot(x * cos - y * sin - toX, x * sin + y * cos - toY) <= 100 * TOLERANCE * Math.hypot(x, y);
}

function checkConformity(skins: readonly PartSkin[], copyOf: Map<SkinVertex, number>, findings: Findings): void {
  const faces = new Map<string, { corners: SkinVertex[]; open: number; listed: number; curl: number }>();
  for (const skin of skins) {
    for (const [list, role] of [
      [skin.openFaces, 'open'],
      [skin.boundaryFaces, 'listed'],
    ] as const) {
      for (const indices of list) {
        const corners = Array.from(indices, (index) => vertexOf(skin, index));
        const numbers = corners.map((corner) => copyOf.get(corner) as number);
        const key = numbers.toSorted().join();
        const face = faces.get(key) ?? { corners, open: 0, listed: 0, curl: 0 };
        face[role]++;
        face.curl += curlOf(numbers, 0, OWN_CORNERS.slice(0, numbers.length));
        faces.set(key, face);
      }
    }
  }
  for (const { corners, open, listed, curl } of faces.values()) {
    const isInner = open === 2 && listed === 0;
    if ((isInner && curl === 0) || (open === 0 && listed === 1)) continue;
    const message =
      open + listed === 1
        ? 'a face has neither a boundary element nor a linked neighbour: the mesh has a crack'
        : open + listed === 2
          ? 'a face between two parts has a boundary element'
          : 'a face lies in more than two parts';
    findings.add(isInner ? 'element' : 'boundary', isInner ? FOLDED : message, corners[0].part, centreOfFace(corners));
  }
}

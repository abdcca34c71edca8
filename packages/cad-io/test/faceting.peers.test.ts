import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readCad } from '@meshloom/cad-io';
import { describe, expect, it } from 'vitest';
import { repositoryPath } from '../../../tools/test/command.ts';
import { scratchFolder } from '../../../tools/test/folders.ts';

const TANK = readFileSync(repositoryPath('examples/tank/tank.step'), 'utf8');
const LEAD = (4000 * Math.PI) / 3;
const EXACT = {
  'mat:steel': Math.PI * (32 ** 2 * 64 - 30 ** 2 * 60),
  'mat:water': Math.PI * 30 ** 2 * 60 - LEAD,
  'mat:lead': LEAD,
  'mat:concrete': 6000,
};

function read(text, options = {}, folder = scratchFolder()) {
  const path = join(folder, 'model.step');
  writeFileSync(path, text);
  return readCad(path, options);
}

/** Each solid's material and volume. Every edge of it must have been run along once in each direction. */
function solidsOf({ coordinates, cells, labels }) {
  const firstTriangle = coordinates.length / 3;
  return labels.patches
    .filter(({ boundedBy }) => boundedBy)
    .map(({ boundedBy, groups }) => {
      const edges = new Set();
      let volume = 0;
      labels.entityToPatch.subarray(firstTriangle).forEach((patch, triangle) => {
        const use = boundedBy.find((tag) => Math.abs(tag) === labels.patches[patch].tag);
        if (!use) return;
        const corners = [...cells.triangle.vertices.subarray(3 * triangle, 3 * triangle + 3)];
        if (use < 0) corners.reverse();
        corners.forEach(
          (from, k) => edges.delete(`${corners[(k + 1) % 3]} ${from}`) || edges.add(`${from} ${corners[(k + 1) % 3]}`),
        );
        const [a, b, c] = corners.map((vertex) => coordinates.subarray(3 * vertex, 3 * vertex + 3));
        for (const k of [0, 1, 2])
          volume += (a[k] * (b[(k + 1) % 3] * c[(k + 2) % 3] - b[(k + 2) % 3] * c[(k + 1) % 3])) / 6;
      });
      expect(edges.size).toBe(0);
      return [labels.groups.find(({ id }) => id === groups[0])?.name, volume];
    });
}

const within = (share, exact) => ({ asymmetricMatch: (value) => Math.abs(value / exact - 1) < share });

/** A further copy of the concrete block, moved to a point. */
const withBlockAt = (point) =>
  TANK.replace('(#11,#15,#19,#23,#27)', '(#11,#15,#19,#23,#27,#9001)').replace(
    /ENDSEC;\s*END-ISO/,
    `#9001 = AXIS2_PLACEMENT_3D('',#9002,#29,#30); #9002 = CARTESIAN_POINT('',(${point.map((value) => `${value}.`)}));
    #9003 = CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#9004,#9006);
    #9004 = (REPRESENTATION_RELATIONSHIP('','',#419,#10) REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#9005) SHAPE_REPRESENTATION_RELATIONSHIP());
    #9005 = ITEM_DEFINED_TRANSFORMATION('','',#11,#9001); #9006 = PRODUCT_DEFINITION_SHAPE('','',#9007);
    #9007 = NEXT_ASSEMBLY_USAGE_OCCURRENCE('5','','',#5,#414,$);\n$&`,
  );

/** A further part at x = 2000, which is in another file. */
const withPartIn = (name) =>
  withBlockAt([2000, 0, 0])
    .replace(
      "'',#419,#10) REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#9005)",
      "'',#9013,#10) REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#9005)",
    )
    .replace(
      '#5,#414,$);\nENDSEC',
      () => `#5,#9010,$); #9010 = PRODUCT_DEFINITION('design','',#6,#9); #9011 = PRODUCT_DEFINITION_SHAPE('','',#9010);
      #9012 = SHAPE_DEFINITION_REPRESENTATION(#9011,#9013); #9013 = SHAPE_REPRESENTATION('',(#11),#31);
      #9014 = DOCUMENT_FILE('${name}','',$,#9015,'',$); #9015 = DOCUMENT_TYPE('geometry');
      #9016 = APPLIED_DOCUMENT_REFERENCE(#9014,'',(#9010));\nENDSEC`,
    );

describe('faceting', () => {
  it('follows an assembly into the files of its parts', () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'tank.stp'), TANK);
    const { mesh } = read(withPartIn('C:\\\\parts\\\\TANK.STP'), { tolerance: 0.05 }, folder);
    const once = Object.entries(EXACT).map(([name, volume]) => [name, within(2e-2, volume)]);
    expect(solidsOf(mesh)).toEqual([...once, ...once]);
    expect(Math.max(...mesh.coordinates.filter((_, at) => at % 3 === 0))).toBeCloseTo(232, 9);
  });

  it('gives closed solids in centimetres, with their names, shared faces, and no facet beyond the tolerance', () => {
    const { mesh, notes } = read(TANK, { tolerance: 0.02 });
    expect(solidsOf(mesh)).toEqual(Object.entries(EXACT).map(([name, volume]) => [name, within(5e-3, volume)]));
    expect(notes[0]).toContain('in millimetres');
    const uses = mesh.labels.patches.flatMap(({ boundedBy = [] }) => boundedBy);
    expect(uses.filter((use) => use > 0 && uses.includes(-use))).toHaveLength(5);
    const { vertices } = mesh.cells.triangle;
    const radiusOf = (corners) =>
      Math.hypot(
        ...[0, 1, 2].map(
          (axis) => corners.reduce((sum, vertex) => sum + mesh.coordinates[3 * vertex + axis], 0) / corners.length,
        ),
      );
    const sags = Array.from(
      { length: vertices.length / 3 },
      (_, k) => 10 - radiusOf([...vertices.subarray(3 * k, 3 * k + 3)]),
    ).filter((sag) => sag > 0);
    expect(Math.max(...sags)).toSatisfy((sag) => sag <= 0.02 && sag > 0.002);
  });

  it('follows placements, in a file in inches whose records are numbered in no order', () => {
    const inches = withBlockAt([0, 0, 150])
      .replace(
        /LENGTH_UNIT\(\) NAMED_UNIT\(\*\) SI_UNIT\(.MILLI.,.METRE.\)/g,
        "CONVERSION_BASED_UNIT('INCH',#9100) LENGTH_UNIT() NAMED_UNIT(#9102)",
      )
      .replace(
        'DATA;',
        `DATA; /* #1 = isn't; here */ #9100 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#9101);
        #9101 = (LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.)); #9102 = DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);`,
      )
      .replace(/#(\d+)/g, (_, number) => `#${(number * 7919) % 10007}`);
    const { mesh, notes } = read(inches, { tolerance: 2 });
    const expected = [...Object.entries(EXACT), ['mat:concrete', 6000]];
    expect(solidsOf(mesh)).toEqual(expected.map(([name, volume]) => [name, within(0.02, volume * 25.4 ** 3)]));
    expect([notes[0], Math.max(...mesh.coordinates)]).toEqual([
      expect.stringContaining('in inches'),
      expect.closeTo(620 * 2.54, 6),
    ]);
  });

  it('takes a closed shell for a solid', () => {
    const shell = TANK.replace("MANIFOLD_SOLID_BREP('',#421)", "SHELL_BASED_SURFACE_MODEL('',(#421))").replace(
      /ADVANCED_BREP(_SHAPE_REPRESENTATION\('',\(#11,#420\))/,
      'MANIFOLD_SURFACE$1',
    );
    const { mesh, losses } = read(shell, { tolerance: 1 });
    expect([solidsOf(mesh)[3], losses]).toEqual([['mat:concrete', within(1e-9, 6000)], []]);
  });

  it('names solids that overlap, and on request gives the common space to the smaller', () => {
    const [sunk, warnings] = [withBlockAt([0, 0, -775]), []];
    expect(() => read(sunk, { tolerance: 1 })).toThrow(
      /solid 1 \(steel\) and solid 5 \(concrete\) overlap by 600 cm³, around \(0, 0, -31.25\)/,
    );
    const { mesh } = read(sunk, {
      tolerance: 0.2,
      unit: 'cm',
      allowOverlaps: true,
      onWarning: (text) => warnings.push(text),
    });
    expect([solidsOf(mesh)[0], solidsOf(mesh)[4]]).toEqual([
      ['mat:steel', within(2e-3, 1000 * (EXACT['mat:steel'] - 600))],
      ['mat:concrete', within(1e-9, 6e6)],
    ]);
    expect(warnings).toEqual([expect.stringContaining('went to solid 5 (concrete)')]);
  });

  it.each([
    ['solid cube', /neither a STEP file nor a BREP file/],
    [TANK.slice(0, 9000), /cut short/],
    [withPartIn('lid.stp'), /a part in lid.stp, which is not in its folder/],
    [withPartIn('model.step'), /model.step is a part of itself/],
    [TANK.replace(/#\d+ = [^;]*;/g, ''), /can read no shape/],
  ])('refuses a file that is none (%#)', (text, message) => expect(() => read(text)).toThrow(message));
});

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fireRaysOfFile, locatePointsOfFile, readFacetedModel } from '@meshloom/formats';
import { expect, it } from 'vitest';
import { repositoryPath } from '../../../tools/test/command.ts';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { fuzz } from '../../../tools/test/fuzz.ts';

// Volume 1 spans ±10, ±10, ±20. Volume 2 surrounds it, and is 15 thick.
const cask = readFacetedModel(repositoryPath('examples/cask/cask.stl'));
const POINTS = 'x,y,z\n1.5,0,0\n-22.25,0,0\n1000,0,0\n';
const ANSWERS = [1.5, 0, 0, 1, 8.5, -22.25, 0, 0, 2, 2.75, 1000, 0, 0, 0, NaN];
const RAYS = 'volume,x,y,z,u,v,w\n1,0,0,0,2,0,0\n1,50,0,0,1,0,0\n';

function answer(ask, content, { folder = scratchFolder(), onWarning = undefined } = {}) {
  writeFileSync(join(folder, 'table.csv'), content);
  return [...ask(cask, join(folder, 'table.csv'), { onWarning }).values];
}

it.each(
  Object.entries({
    'a plain file': POINTS,
    'a byte-order mark, CRLF and upper case': `\ufeff${POINTS.toUpperCase().replaceAll('\n', '\r\n')}`,
    'UTF-16 with tabs': Buffer.from(`\ufeff${POINTS.replaceAll(',', '\t')}`, 'utf16le'),
    'semicolons and decimal commas': 'sep=;\nx;y;z\n1,5;0;0\n-22,25;0;0\n1.000;0;0\n;;\n',
    'quoted decimal commas': 'x,y,z\n"1,5",0,0\n"-22,25",0,0\n1000,0,0',
    'marks between thousands': POINTS.replace('1000', '"1,000.0"'),
    'quotes and spaces': POINTS.replace(/[^,\n]+/g, ' "$&"'),
    'a title, units, remarks and empty rows': `x y z of the probes\n\n${POINTS.replace('x,y,z', 'x (cm),y [cm],z\n# a\n,,')}`,
    'a row of units': POINTS.replace('z', 'z\ncm,[cm],(cm)'),
    'other columns, in another order': 'z,note,y,x,volume\n0,"a,\nb",0,1.5,9\n0,#2,0,-22.25,9\n0,,0,1000',
    "NumPy's layout": '# x y z\n 1.5e+00  0 0\n# a remark of many words\n-2.225e+01\t0 0\n1e3 0 0 \n',
    "Fortran's exponents and typeset minus signs": POINTS.replace('1000', '1.0D3').replace('-', '\u2212'),
  }),
)('locates the points of %s', (_, content) => expect(answer(locatePointsOfFile, content)).toEqual(ANSWERS));

it('gives distances as lengths, and surface 0 for a ray that leaves by none', () => {
  expect(answer(fireRaysOfFile, RAYS)).toEqual([1, 0, 0, 0, 2, 0, 0, 1, 10, 1, 50, 0, 0, 1, 0, 0, 0, NaN]);
});

it('fires in the complement under the next free id, and says so', () => {
  const warnings = [];
  const row = answer(fireRaysOfFile, 'volume,x,y,z,u,v,w\n3,50,0,0,-1,0,0', {
    onWarning: (text) => warnings.push(text),
  });
  expect(row.slice(-2)).toEqual([2, 25]);
  expect(warnings).toEqual([expect.stringMatching(/volume 3 is the implicit complement/)]);
});

it.each([
  ['', /:1: the file has no header/],
  ['1,0,0,0,1,0,0', /:1: the file has no header.*volume,x,y,z,u,v,w/s],
  [RAYS.replace(',w', ''), /:1: the header has no column w/],
  [RAYS.replace(',w', ',w,X'), /:1: two columns are named x/],
  [`${RAYS}\n1,0,0,0,0,0,0`, /:5: .*direction/],
  [`${RAYS}1,0,0,0,inf,0,0`, /:4: "inf" in the column u is not a finite number/],
  [`${RAYS}1,0,0,0,1e999,0,0`, /:4: "1e999" in the column u is not a finite number/],
  [`${RAYS}#REF!,0,0,0,1,0,0`, /:4: "#REF!" in the column volume/],
  [`${RAYS}77,0,0,0,1,0,0`, /:4: the model has no volume 77/],
  [`${RAYS}1.5,0,0,0,1,0,0`, /:4: the model has no volume 1.5/],
  [`${RAYS}1,0,0,0,1,0`, /:4: the column w is empty/],
  [`${RAYS}1,0,5,0,0,1,0,0`, /:4: this row has 8 cells/],
  [`${RAYS}1,"1,234",0,0,1,0,0`, /:4: "1,234" may mean 1.234 or 1234/],
  [`${RAYS}1,0.5,"0,5",0,1,0,0`, /:4: .*another decimal mark/],
  [`${RAYS}1,"0,0,0,1,0,0`, /:4: a quotation mark is not closed/],
])('refuses a table with the line and the cause (%#)', (content, message) => {
  expect(() => answer(fireRaysOfFile, content)).toThrow(message);
});

it('gives answers or a clear error for any damage', () => {
  const folder = scratchFolder();
  fuzz(RAYS, (bytes) => answer(fireRaysOfFile, bytes, { folder }), 150);
  fuzz('name;x;y;z\n"a;b";1,5;0;0\n', (bytes) => answer(locatePointsOfFile, bytes, { folder }), 150);
});

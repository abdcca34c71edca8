import type { ByteSource } from '@meshloom/mesh-core';
import { describeForeignContent, HEAD_BYTES, TextScanner } from '@meshloom/mesh-core/text';
import type { DecodedGmsh } from '../content.js';
import { assemble } from './assemble.js';
import { COMMON_SECTIONS, placeOldNames, VIEW_SECTIONS } from './common-sections.js';
import { Draft } from './draft.js';
import { BinaryNumbers, type Numbers, TextNumbers } from './numbers.js';
import { finishElements, VERSION_2_SECTIONS } from './version-2.js';
import { VERSION_4_SECTIONS } from './version-4.js';

const DOLLAR = 36;
const EXPORT_ANEW = 'Save it with "gmsh FILE -save -format msh41 -o NEW.msh".';

/** Reads MSH 2.2 or 4.1, text or binary. Messages call it `file`. */
export function decodeGmsh(bytes: Uint8Array | ByteSource, file = 'mesh.msh'): DecodedGmsh {
  return readSections(startDraft(bytes, file));
}

/** Reads the header. */
export function startDraft(bytes: Uint8Array | ByteSource, file: string): Draft {
  const scanner = new TextScanner(bytes, file, { remedy: 'Export the mesh from Gmsh again.' });
  const text = new TextNumbers(scanner);
  const { version, data } = readHeader(scanner, text);
  return new Draft(scanner, version, text, data);
}

export function readSections(draft: Draft): DecodedGmsh {
  const { scanner, version } = draft;
  const readers = new Map(
    Object.entries({
      ...COMMON_SECTIONS,
      ...(!draft.passSolids && VIEW_SECTIONS),
      ...(version < 4 ? VERSION_2_SECTIONS : VERSION_4_SECTIONS),
    }),
  );
  const sections = new Set<string>();
  const otherSections = new Set<string>();
  while (scanner.skipToWord()) {
    const line = scanner.line();
    if (!/^\$\w+$/.test(line)) throw scanner.fault('a section such as $Nodes is due here');
    const name = line.slice(1);
    const read = readers.get(name.toLowerCase());
    // Views are often appended with a header of their own.
    if (sections.has('meshformat') && /^(parametric)?nodes$|^elements$/i.test(name) && sections.has('elements'))
      throw scanner.fault('a second mesh follows the first', 'Files cannot be joined end to end. Merge them in Gmsh.');
    sections.add(name.toLowerCase());
    if (read) {
      read(draft);
      expectEnd(scanner, name);
    } else {
      skipSection(scanner, name);
      otherSections.add(name);
    }
  }
  if (!sections.has('elements'))
    throw scanner.fault('the file has no $Elements section', 'It was cut short, or saved before it was meshed.');
  if (version < 4) finishElements(draft);
  placeOldNames(draft);
  return {
    ...assemble(draft),
    version,
    isBinary: scanner.isBinary,
    isPiece: draft.isPiece,
    otherSections: [...otherSections],
  };
}

function readHeader(scanner: TextScanner, text: Numbers): { version: number; data: Numbers } {
  while (scanner.skipIfNext('$Comments')) skipSection(scanner, 'Comments');
  const start = scanner.word().toLowerCase();
  if (start === '') throw scanner.fault('the file is empty');
  if (start === '$nod') throw scanner.fault('MSH 1 cannot be read', EXPORT_ANEW);
  if (start !== '$meshformat') {
    const { reason = 'this is no Gmsh file: it does not start with $MeshFormat', remedy = 'Check the path.' } =
      describeForeignContent(scanner.slice(0, HEAD_BYTES)) ?? {};
    throw scanner.fault(reason, remedy);
  }
  const [version, isBinary, width] = [text.real(), text.int(), text.int()];
  if (version !== 4.1 && !(version >= 2 && version < 3))
    throw scanner.fault(`MSH ${version} cannot be read`, EXPORT_ANEW);
  let data = text;
  if (isBinary) {
    if (width !== 8 && (width !== 4 || version < 4)) throw scanner.fault(`numbers of ${width} bytes cannot be read`);
    scanner.line();
    scanner.isBinary = true;
    data = new BinaryNumbers(scanner, scanner.peek() === 1, version < 4 ? 4 : width);
    if (data.int() !== 1) throw scanner.fault('the mark of the byte order is damaged', 'Copy the file as binary data.');
  }
  expectEnd(scanner, 'MeshFormat');
  return { version, data };
}

function expectEnd(scanner: TextScanner, name: string): void {
  if (scanner.skipIfNext(`$End${name}`)) return;
  if (scanner.word() === '') throw scanner.fault(`the file ends within $${name}`, 'It was cut short. Copy it again.');
  throw scanner.fault(`$End${name} is due here`, 'Check the counts at the start of the section.');
}

function skipSection(scanner: TextScanner, name: string): void {
  const start = scanner.offset;
  for (; scanner.skipTo(DOLLAR); scanner.offset++) if (scanner.skipIfNext(`$End${name}`)) return;
  scanner.offset = start;
  throw scanner.fault(`$${name} has no end`, 'The file was cut short. Copy it again.');
}

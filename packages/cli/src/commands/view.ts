import { counted, printable } from '@meshloom/mesh-core/text';
import { type ViewOptions, writeView } from '@meshloom/viewer';
import { formatBytes, printJson } from '../format.js';

export async function view(
  path: string,
  { json, ...options }: ViewOptions & { readonly json?: boolean },
): Promise<void> {
  const summary = await writeView(path, options);
  const { file, bytes, cells, faces, problems, notes } = summary;
  for (const note of notes) console.error(printable(`note: ${note}`));
  const content = [
    counted(cells, 'cell'),
    faces.length > 0 && counted(faces.length, 'face id'),
    problems && counted(problems, 'problem'),
  ];
  if (json) printJson(summary);
  else
    console.log(`Wrote ${file} (${formatBytes(bytes)}): ${content.filter(Boolean).join(', ')}. Open it in a browser.`);
}

import { statSync } from 'node:fs';
import { readSlice } from '@meshloom/mesh-core/arrays';
import { withSource } from '@meshloom/mesh-core/node';
import { HEAD_BYTES, recognizeContent, type RecognizedContent } from '@meshloom/mesh-core/text';

/** What a file's first bytes say that it is. Nothing for a folder, a pipe, or a file that cannot be opened. */
export function recognizeFile(path: string): RecognizedContent | undefined {
  try {
    if (!statSync(path).isFile()) return undefined;
    return withSource(path, (source) => recognizeContent(readSlice(source, 0, HEAD_BYTES)));
  } catch {
    return undefined;
  }
}

export { counted, describeProblem, printable } from '../errors/errors.js';
export { adviseOnNumber, decodeText, isUtf16, parseNumber, parseReal, splitLines, splitWords } from './lines.js';
export { subfolderOfPart } from './part-folders.js';
export { TextPrinter } from './printer.js';
export { describeForeignContent, HEAD_BYTES, recognizeContent, type RecognizedContent } from './recognize-content.js';
export { TextScanner, type TextSyntax } from './scanner.js';
export { isSimmetrixFile, SIMMETRIX_REMEDY } from './simmetrix.js';
export { closestName, didYouMean, listFirst } from './suggest.js';
export { escapeXml } from './xml.js';

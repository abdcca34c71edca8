export { CaseFolder } from './case-files.js';
export { type CaseReport, checkCase } from './check-case.js';

// The functions that load the code for DAGMC models only when they meet one.
export { convertFileAsync } from './convert/conversion.js';
export { describeFileAsync } from './describe/survey-file.js';

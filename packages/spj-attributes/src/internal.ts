// What meshloom's own packages build on. It is no part of the public interface, and may change in any release.
export { describeConditions } from './describe-conditions.js';

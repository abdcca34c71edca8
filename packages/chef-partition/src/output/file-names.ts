/** Inside the case's folder. */
export const VTK_FOLDER = 'vtk';
export const phtName = (partCount: number): string => `${partCount}-procs.pht`;

"""peers.py VTK|meshio FILE [COPY]: see ours.js. The name of a VTK file tells how to write it."""
import json
import os
import sys
import time

import numpy as np

peer, path, *copy = sys.argv[1:]
if copy:
    os.makedirs(os.path.dirname(copy[0]) or '.', exist_ok=True)


def timed(action):
    start = time.perf_counter()
    result = action()
    return time.perf_counter() - start, result


def with_meshio():
    import meshio

    # meshio would import these during the call.
    if path.endswith('.cgns'):
        import h5py
    if path.endswith('.exo'):
        import netCDF4

    def read():
        # meshio leaves big-endian numbers as they are, to be swapped at each use.
        mesh = meshio.read(path)
        [corners] = [block.data for block in mesh.cells if block.type == 'tetra']
        return np.asarray(mesh.points, dtype=np.float64), corners, mesh.cells

    seconds, (points, corners, cells) = timed(read)
    if copy:
        options = dict(compression=None, compression_opts=None) if copy[0].endswith('.cgns') else {}
        # A UGRID file must list its outer faces.
        mesh = meshio.Mesh(points, cells if path.endswith('.ugrid') else [('tetra', corners)])
        seconds, _ = timed(lambda: meshio.write(copy[0], mesh, **options))
    return seconds, points, corners


def vtk_reader():
    from importlib import import_module

    module, name = {
        'cgns': ('CGNSReader', 'CGNSReader'),
        'exo': ('Exodus', 'ExodusIIReader'),
        'vtk': ('Legacy', 'UnstructuredGridReader'),
        'vtu': ('XML', 'XMLUnstructuredGridReader'),
        'foam': ('Geometry', 'OpenFOAMReader'),
        'cas': ('Geometry', 'FLUENTReader'),
    }[path.split('.')[-1]]
    reader = getattr(import_module(f'vtkmodules.vtkIO{module}'), f'vtk{name}')()
    if path.endswith('.exo'):
        reader.SetSqueezePoints(False)
    if path.endswith('.cas'):
        open(path[:-3] + 'dat', 'w').close()  # The reader wants one.
    return reader


def vtk_writer():
    from vtkmodules import vtkIOExodus, vtkIOLegacy, vtkIOXML

    kind, extension = os.path.basename(copy[0]).split('.')
    if extension == 'exo':
        return vtkIOExodus.vtkExodusIIWriter()
    if extension == 'vtk':
        writer = vtkIOLegacy.vtkUnstructuredGridWriter()
        writer.SetFileType(1 if kind == 'text' else 2)
        return writer
    writer = vtkIOXML.vtkXMLUnstructuredGridWriter()
    writer.SetDataMode({'text': 0, 'base64': 1}.get(kind, 2))
    writer.SetEncodeAppendedData(False)
    writer.SetCompressorType(int(kind == 'zlib'))
    return writer


def with_vtk():
    from vtkmodules import vtkCommonDataModel  # Gives the output its methods.
    from vtkmodules.util.numpy_support import vtk_to_numpy

    reader = vtk_reader()
    seconds, _ = timed(lambda: (reader.SetFileName(path), reader.Update()))
    grid = reader.GetOutput()
    if grid.IsA('vtkCompositeDataSet'):
        grid = grid.NewIterator().GetCurrentDataObject()
    if copy:
        writer = vtk_writer()
        writer.SetInputData(grid)
        writer.SetFileName(copy[0])
        seconds, _ = timed(writer.Write)
    return seconds, vtk_to_numpy(grid.GetPoints().GetData()), vtk_to_numpy(grid.GetCells().GetConnectivityArray())


seconds, points, corners = with_vtk() if peer == 'VTK' else with_meshio()
total = points[:, 0].take(corners.ravel()).sum(dtype=np.float64)
print(json.dumps(dict(seconds=seconds, tets=corners.size // 4, sum=float(total))))

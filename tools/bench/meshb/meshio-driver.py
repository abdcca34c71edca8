import os
import sys
import time

import meshio

task, source, *target = sys.argv[1:]
mesh = meshio.read(source) if task == "write" else None
best = float("inf")
# One pass over text takes meshio many seconds.
for _ in range(3 if sys.argv[-1].endswith("b") else 1):
    if target and os.path.exists(target[0]):
        os.remove(target[0])
    start = time.perf_counter()
    if target:
        meshio.write(target[0], mesh)
    else:
        mesh = meshio.read(source)
    best = min(best, time.perf_counter() - start)
tets = mesh.cells_dict["tetra"].astype("int64") + 1
print(best, mesh.points.sum(), (tets * [1, 2, 3, 4]).sum())

# See ours.js. It only moves the file's arrays: it builds no mesh and checks no id.
import sys, time
import h5py
import numpy as np

def read(path):
    arrays, starts = {}, {}
    def visit(name, item):
        if isinstance(item, h5py.Dataset) and name != 'tstt/history':
            arrays[name], starts[name] = item[()], item.attrs.get('start_id')
    with h5py.File(path, 'r') as file:
        file.visititems(visit)
    return arrays, starts

task, source, *target = sys.argv[1:]
clocks = lambda: np.array([time.perf_counter(), time.process_time()])
start = clocks()
arrays, starts = read(source)
if task == 'write':
    start = clocks()
    with h5py.File(target[0], 'w') as file:
        for name, values in arrays.items():
            file[name] = values
seconds = clocks() - start

NODES, TETS = 'tstt/nodes/coordinates', 'tstt/elements/Tet4/connectivity'
members, begin = 0, 0
for last, _, _, flags in arrays['tstt/sets/list']:
    entries, begin = arrays['tstt/sets/contents'][begin:last + 1].astype(np.int64), last + 1
    firsts, counts = (entries[::2], entries[1::2]) if flags & 8 else (entries, 1)
    members += np.sum((firsts - starts[TETS]) * counts + counts * (counts - 1) // 2)
def sum_of_tag(tag):
    return sum(values.sum() for name, values in arrays.items() if name.endswith((f'tags/{tag}', f'tags/{tag}/values')))
corners = ((arrays[TETS].astype(np.int64) - starts[NODES]) * [1, 2, 3, 4]).sum()
print(*seconds, arrays[NODES].sum(), corners, members, *map(sum_of_tag, ['velocity', 'density', 'marker', 'MATERIAL_SET']))

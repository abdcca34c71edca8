"""rewrite.py SOURCE FOLDER: has the HDF5 library store SOURCE in each of the ways below, as FOLDER/WAY.h5m."""
import sys
import h5py
import numpy as np
from h5py import h5a, h5d, h5f, h5p, h5s, h5t

def chunked(rows, columns=None, unlimited=(), filters=(), early=False):
    def set_up(properties, shape):
        properties.set_chunk((min(rows, shape[0]), *(min(columns or size, size) for size in shape[1:])))
        for name in filters:
            if name == 'lzf':
                properties.set_filter(32000, h5py.h5z.FLAG_OPTIONAL)
            else:
                getattr(properties, f'set_{name}')()
        if early:
            properties.set_alloc_time(h5d.ALLOC_TIME_EARLY)
        return tuple(h5s.UNLIMITED if axis in unlimited else size for axis, size in enumerate(shape))
    return set_up

def compact(properties, shape):
    if np.prod(shape) < 2000:
        properties.set_layout(h5d.COMPACT)

ALL = ('shuffle', 'deflate', 'fletcher32')
WAYS = {
    'old tree': dict(layout=chunked(3, 2)),
    'old tree, filtered': dict(layout=chunked(50, filters=ALL)),
    'checksum first': dict(layout=chunked(51, filters=ALL[::-1])),
    'lzf': dict(layout=chunked(500, filters=('shuffle', 'lzf'))),
    'compact': dict(layout=compact),
    'big-endian': dict(big_endian=True),
    'narrow ids': dict(id_size=4),
    'narrow addresses': dict(widths=(4, 4), layout=chunked(100)),
    'user block': dict(user_block=2048, layout=chunked(100)),
    'latest': dict(latest=True),
    'latest, compact': dict(latest=True, layout=compact),
    'latest, crowded': dict(latest=True, crowded=True),
    'latest, user block': dict(latest=True, user_block=512, widths=(4, 4), crowded=True),
    'single chunk': dict(latest=True, layout=chunked(10**6)),
    'single chunk, filtered': dict(latest=True, layout=chunked(10**6, filters=ALL)),
    'implicit index': dict(latest=True, layout=chunked(7, 2, early=True)),
    'fixed array': dict(latest=True, layout=chunked(1, 2)),
    'fixed array, filtered': dict(latest=True, big_endian=True, layout=chunked(17, 3, filters=ALL)),
    'extensible array': dict(latest=True, layout=chunked(2, 3, unlimited=[0])),
    'extensible array, filtered': dict(latest=True, layout=chunked(11, 2, unlimited=[1], filters=ALL)),
    'new tree': dict(latest=True, layout=chunked(1, 1, unlimited=[0, 1])),
    'new tree, filtered': dict(latest=True, layout=chunked(9, 2, unlimited=[0, 1], filters=ALL)),
}

def retyped(datatype, way):
    kind = datatype.get_class()
    if kind == h5t.ARRAY:
        return h5t.array_create(retyped(datatype.get_super(), way), datatype.get_array_dims())
    datatype = datatype.copy()
    if kind == h5t.INTEGER and datatype.get_size() == 8:
        datatype.set_size(way.get('id_size', 8))
    if kind in (h5t.INTEGER, h5t.FLOAT) and way.get('big_endian'):
        datatype.set_order(h5t.ORDER_BE)
    return datatype

def blank(stored):
    return np.zeros(stored.shape, f'V{stored.get_type().get_size()}')

def copy_dataset(source, group, name, way):
    properties = h5p.create(h5p.DATASET_CREATE)
    limits = way['layout'](properties, source.shape) if 'layout' in way else None
    space, values = h5s.create_simple(source.shape, limits), blank(source)
    target = h5d.create(group.id, name.encode(), retyped(source.get_type(), way), space, dcpl=properties)
    source.read(h5s.ALL, h5s.ALL, values, mtype=source.get_type())
    target.write(h5s.ALL, h5s.ALL, values, mtype=source.get_type())

def copy(source, target, way):
    if way.get('crowded') and not isinstance(source, h5py.Datatype) and source.name != '/':
        target.attrs.update({f'remark {k}': np.arange(k) for k in range(60 if source.name == '/tstt' else 9)})
        if source.name == '/tstt':
            target.attrs['huge'] = np.arange(9000)
    for name in source.attrs:
        stored = source.attrs.get_id(name)
        values = blank(stored)
        stored.read(values, mtype=stored.get_type())
        attribute = h5a.create(target.id, name.encode(), retyped(stored.get_type(), way), stored.get_space())
        attribute.write(values, mtype=stored.get_type())
    for name, member in source.items() if isinstance(source, h5py.Group) else ():
        if isinstance(member, h5py.Group):
            target.create_group(name, track_order=way.get('crowded'))
        elif isinstance(member, h5py.Datatype):
            retyped(member.id, way).commit(target.id, name.encode())
        elif name == 'history':
            target[name] = member[()]
        else:
            copy_dataset(member.id, target, name, way)
        copy(member, target[name], way)

for name, way in WAYS.items():
    creation, access = h5p.create(h5p.FILE_CREATE), h5p.create(h5p.FILE_ACCESS)
    creation.set_userblock(way.get('user_block', 0))
    creation.set_sizes(*way.get('widths', (8, 8)))
    access.set_libver_bounds(h5f.LIBVER_LATEST if way.get('latest') else h5f.LIBVER_EARLIEST, h5f.LIBVER_LATEST)
    handle = h5f.create(f'{sys.argv[2]}/{name}.h5m'.encode(), fcpl=creation, fapl=access)
    with h5py.File(sys.argv[1], 'r') as source, h5py.File(handle) as target:
        copy(source, target, way)

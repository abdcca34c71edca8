// Imports point down these layers only.
const LAYERS = [
  ['meshloom'],
  ['cli'],
  ['viewer'],
  ['chef-partition', 'measure'],
  ['transfer'],
  ['formats'],
  ['adapt-inp', 'dagmc', 'layers'],
  ['adapt'],
  ['distributed-mesh'],
  ['spj-attributes'],
  ['gmi', 'refine', 'partition', 'parallel'],
  ['geom-query', 'fields'],
  ['format-registry'],
  [
    'meshb-io',
    'h5m-io',
    'cgns-io',
    'exodus-io',
    'smb-io',
    'phasta-io',
    'gmsh-io',
    'stl-io',
    'openfoam-io',
    'fluent-io',
    'ugrid-io',
    'su2-io',
    'vtk-io',
    'cad-io',
    'openmc-io',
  ],
  ['hdf5'],
  ['mesh-core'],
];
const RUNS_IN_A_BROWSER = [
  'mesh-core',
  'gmi',
  'geom-query',
  'fields',
  'hdf5',
  'openmc-io',
  'h5m-io',
  'cgns-io',
  'exodus-io',
  'gmsh-io',
  'stl-io',
  'openfoam-io',
  'fluent-io',
  'ugrid-io',
  'su2-io',
  'meshb-io',
  'smb-io',
  'phasta-io',
  'vtk-io',
];

const anyOf = (names) => `^packages/(${names.join('|')})/`;

const layerRules = LAYERS.flatMap((layer, depth) =>
  layer.map((name) => {
    const below = LAYERS.slice(depth + 1).flat();
    // Of the algorithms, spj-attributes may use only gmi and fields.
    const allowed =
      name === 'spj-attributes' ? below.filter((other) => !['refine', 'partition', 'parallel'].includes(other)) : below;
    return {
      name: `layer-of-${name}`,
      severity: 'error',
      from: { path: `${anyOf([name])}src/` },
      to: { path: '^packages/', pathNot: anyOf([name, ...allowed]) },
    };
  }),
);

module.exports = {
  forbidden: [
    ...layerRules,
    {
      name: 'every-package-has-a-layer',
      severity: 'error',
      from: { path: '^packages/', pathNot: anyOf(LAYERS.flat()) },
      to: {},
    },
    { name: 'no-cycles', severity: 'error', from: { path: '/src/' }, to: { circular: true } },
    {
      name: 'no-cycles-between-folders',
      severity: 'error',
      scope: 'folder',
      from: { path: '^packages/[^/]+/src/' },
      to: { circular: true },
    },
    { name: 'resolvable', severity: 'error', from: { path: '/src/' }, to: { couldNotResolve: true } },
    {
      name: 'declared',
      severity: 'error',
      from: { path: '/src/' },
      to: { dependencyTypes: ['npm-no-pkg', 'npm-unknown', 'npm-dev'], dependencyTypesNot: ['npm-peer'] },
    },
    {
      name: 'node-only-behind-node-export',
      severity: 'error',
      from: { path: `${anyOf(RUNS_IN_A_BROWSER)}src/`, pathNot: '/src/node/' },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'no-node-export-in-browser-code',
      severity: 'error',
      from: { path: `${anyOf(RUNS_IN_A_BROWSER)}src/`, pathNot: '/src/node/' },
      to: { path: '^packages/[^/]+/(src|dist)/node/' },
    },
  ],
  options: {
    exclude: '^packages/[^/]+/test/',
    doNotFollow: 'node_modules|/dist/',
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default'] },
  },
};

// npm run bench -- NAME [arguments]
const BENCHMARKS = {
  chef: './chef.js',
  bzip2: './bzip2.js',
  'dry-run': './dry-run.js',
  adapt: './adapt.js',
  layers: './layers.js',
  meshb: './meshb.js',
  h5m: './h5m.js',
  formats: './formats.js',
  hdf5: './hdf5.js',
  dagmc: './dagmc.js',
  rays: './rays.js',
  probe: './probe.js',
  partition: './partition.js',
  scale: './scale.js',
  view: './view.js',
  groups: './groups.js',
  optimize: './optimize.js',
  start: './start.js',
};

const [name, ...args] = process.argv.slice(2);
if (!Object.hasOwn(BENCHMARKS, name ?? '')) {
  console.error(`Usage: npm run bench -- ${Object.keys(BENCHMARKS).join(' | ')}`);
  process.exit(2);
}
const { run } = await import(BENCHMARKS[name]);
await run(args);

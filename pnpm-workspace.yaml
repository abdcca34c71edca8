packages:
  - packages/*
# Their binaries come as optional dependencies, so no install script has to run.
ignoredBuiltDependencies:
  - esbuild
  - koffi

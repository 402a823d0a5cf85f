packages:
  - packages/*
  - bench/peers
  - examples
  - test

# These belong to test/, and are also needed at the root and by the tests beside the source.
publicHoistPattern:
  - "@biomejs/biome"
  - fast-check
  - vitest

# Its binary comes as an optional dependency, so its install script has nothing to do.
ignoredBuiltDependencies:
  - esbuild

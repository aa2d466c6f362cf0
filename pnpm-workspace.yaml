packages:
  - examples/*
  - packages/*
  - tooling/*
# Lets `pnpm demo` and `pnpm test` run on a fresh clone.
verifyDepsBeforeRun: install
ignoredBuiltDependencies:
  - esbuild
  - msgpackr-extract
  - protobufjs

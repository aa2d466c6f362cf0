name: CI
on:
  push:
    branches: [main]
  pull_request:
  workflow_call:
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    # Debian, for the outside programs that .ci/run installs.
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: bash .ci/run

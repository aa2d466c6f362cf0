name: Release
on:
  push:
    branches: [main]
concurrency: release
permissions:
  contents: read
jobs:
  ci:
    # Off until the repository variable PUBLISH is "true" and the secret NPM_TOKEN is set.
    if: vars.PUBLISH == 'true'
    uses: ./.github/workflows/ci.yml
  release:
    needs: ci
    permissions:
      contents: write
      pull-requests: write
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: pnpm/action-setup@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: pnpm install --frozen-lockfile
      # Opens a pull request that raises the versions, and publishes once that is merged.
      - uses: changesets/action@v1
        with:
          version: pnpm release:version
          publish: pnpm release:publish
        env:
          GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}

# `npx lerna version` makes the tag that starts this. npm takes no token: in its settings, each package names this
# repository and this file as its trusted publisher. So the first version of a new package is published by hand.
name: Release

on:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  test:
    uses: ./.github/workflows/ci.yml

  publish:
    needs: test
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          package-manager-cache: false
      - name: Install an npm that has trusted publishing
        run: npm install --global 'npm@^11.5.1'
      - run: npm ci
      - name: Publish the packages whose version is new
        env:
          REPOSITORY: git+${{ github.server_url }}/${{ github.repository }}.git
        run: |
          npx lerna list --toposort --parseable | while read -r folder; do
            cd "$folder"
            release=$(node --print 'const { name, version } = require("./package.json"); name + "@" + version')
            if [ -n "$(npm view "$release" version 2>/dev/null)" ]; then continue; fi
            npm pkg set repository.type=git repository.url="$REPOSITORY" repository.directory="packages/${folder##*/}"
            npm publish </dev/null
          done

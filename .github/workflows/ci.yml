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
    timeout-minutes: 40
    strategy:
      fail-fast: false
      matrix:
        node: [20, 22, 24]
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v6
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: .ci/run

  # The tools need a recent Node. The command must run on the oldest one that `engines` allows.
  oldest:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - uses: actions/setup-node@v6
        with:
          node-version: 20.0.0
          package-manager-cache: false
      - run: node dist/lrsx.js prove examples/lneed-gc.inp --jobs 2 --certificate gc.cert
      - run: node dist/lrsx.js check examples/lneed-gc.inp gc.cert --jobs 2

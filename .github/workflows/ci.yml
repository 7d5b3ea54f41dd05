name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    container:
      image: node:22-bookworm
      # The tests start and kill many servers, which something has to reap.
      options: --init
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: bash .ci/run

  oldest-vscode:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    container:
      image: node:22-bookworm
      options: --init
    steps:
      - uses: actions/checkout@v4
      - run: npm run test:e2e
        env:
          E2E_VSCODE: oldest

  windows:
    runs-on: windows-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      # Redis has no build for Windows.
      - uses: Vampire/setup-wsl@v5
        with:
          distribution: Debian
          wsl-version: 1
          additional-packages: redis-server
      - run: redis-server --bind 127.0.0.1 --port 6390 --save '' --daemonize yes
        shell: wsl-bash {0}
      - run: choco install vscode --no-progress
      - run: Add-Content $env:GITHUB_PATH "$env:ProgramFiles\Microsoft VS Code\bin"
      - run: npm run test:desktop
        env:
          E2E_VSCODE: desktop
          TEST_REDIS_PORT: 6390
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: windows-screenshots
          path: .cache/screenshots
          include-hidden-files: true

  macos:
    runs-on: macos-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: brew install redis && brew install --cask visual-studio-code
      - run: npm run test:desktop
        env:
          E2E_VSCODE: desktop
          # VS Code puts a socket in its profile, and the default folder makes that path too long.
          TMPDIR: /tmp
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: macos-screenshots
          path: .cache/screenshots
          include-hidden-files: true

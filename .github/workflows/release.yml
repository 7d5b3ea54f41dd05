# Publishes a tag such as v1.2.3. docs/contributing.md says what a maintainer must supply.
name: Release

on:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  release:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    container:
      image: node:22-bookworm
      # The tests start and kill many servers, which something has to reap.
      options: --init
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - name: Check that the tag is the package's version
        run: test "$GITHUB_REF_NAME" = "v$(node -p "require('./package.json').version")"
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: bash .ci/run
      - run: npm run package
        env:
          README_BASE_URL: ${{ github.server_url }}/${{ github.repository }}/raw/${{ github.ref_name }}
      - uses: actions/upload-artifact@v4
        with:
          name: vsix
          path: redis-serialization-lens.vsix
      - name: Publish to the Visual Studio Marketplace
        run: if [ -n "$VSCE_PAT" ]; then npx vsce publish --packagePath redis-serialization-lens.vsix; else echo 'No VSCE_PAT, so skipped.'; fi
        env:
          VSCE_PAT: ${{ secrets.VSCE_PAT }}
      - name: Publish to Open VSX
        run: if [ -n "$OVSX_PAT" ]; then npx --yes ovsx@1 publish redis-serialization-lens.vsix; else echo 'No OVSX_PAT, so skipped.'; fi
        env:
          OVSX_PAT: ${{ secrets.OVSX_PAT }}

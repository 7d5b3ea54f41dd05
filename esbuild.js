const { copyFileSync, cpSync, mkdirSync, rmSync, writeFileSync } = require('node:fs');
const { basename, join } = require('node:path');
const { build } = require('esbuild');

const production = process.argv.includes('--production');
const dist = join(__dirname, 'dist');

const common = {
  absWorkingDir: __dirname,
  bundle: true,
  minify: production,
  sourcemap: !production,
  outdir: dist,
  logLevel: 'warning',
  metafile: true,
};

const node = {
  ...common,
  platform: 'node',
  target: 'node20',
  // ssh2 falls back to JavaScript without its optional native parts.
  external: ['vscode', 'cpu-features', '*.node'],
  // The ES module build finds its .wasm through import.meta, which a CommonJS bundle lacks.
  alias: { 'web-tree-sitter': require.resolve('web-tree-sitter') },
};

const BUNDLES = [
  {
    ...node,
    entryPoints: {
      extension: 'src/extension/extension.ts',
      server: 'src/server/main.ts',
      'decode-worker': 'src/inspect/worker.ts',
    },
  },
  { ...node, entryPoints: { cli: 'src/cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } },
  {
    ...common,
    target: 'chrome120',
    entryPoints: { 'webview/main': 'webview/main.tsx' },
    loader: { '.ttf': 'file' },
    assetNames: 'webview/[name]',
  },
];

const GRAMMARS = [
  'web-tree-sitter/web-tree-sitter.wasm',
  'tree-sitter-java/tree-sitter-java.wasm',
  '@tree-sitter-grammars/tree-sitter-kotlin/tree-sitter-kotlin.wasm',
];

/** What Open Sample shows: the shop's source, and a snapshot of what it wrote. */
function copySample() {
  const sample = join(dist, 'sample');
  rmSync(sample, { recursive: true, force: true });
  for (const path of ['pom.xml', 'src']) {
    cpSync(join(__dirname, 'test/spring/shop', path), join(sample, path), { recursive: true });
  }
  copyFileSync(join(__dirname, 'test/fixtures/sample-shop.redis-snapshot'), join(sample, 'sample-shop.redis-snapshot'));
}

async function writeTranslations() {
  const { bundleOf, translatedLanguages } = await import('./scripts/lib/translations.mjs');
  mkdirSync(join(dist, 'l10n'), { recursive: true });
  for (const language of translatedLanguages()) {
    writeFileSync(join(dist, 'l10n', `${language}.json`), JSON.stringify(bundleOf(language)));
  }
}

async function main() {
  mkdirSync(dist, { recursive: true });
  for (const grammar of GRAMMARS) copyFileSync(require.resolve(grammar), join(dist, basename(grammar)));
  copySample();
  await writeTranslations();
  const results = await Promise.all(BUNDLES.map((options) => build(options)));

  const { thirdPartyNotices } = await import('./scripts/lib/third-party-notices.mjs');
  const bundled = [
    ...results.flatMap(({ metafile }) => Object.keys(metafile.inputs)),
    ...GRAMMARS.map((file) => `node_modules/${file}`),
  ];
  writeFileSync(join(dist, 'third-party-notices.txt'), thirdPartyNotices(bundled));
}

main().catch((error) => {
  // esbuild has printed its own errors.
  if (!error.errors) console.error(error);
  process.exit(1);
});

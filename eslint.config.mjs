import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Every folder may import these. They hold no feature, and a page can load them. */
const SHARED = ['language', 'util', 'model', 'protocol', 'wording', 'faults'];

/** What each folder of src/ may import. docs/architecture.md says why. */
const MAY_IMPORT = {
  language: [],
  util: ['language'],
  model: ['language', 'util'],
  protocol: ['language', 'util', 'model'],
  faults: ['language', 'util', 'model'],
  wording: ['language', 'util', 'model', 'protocol', 'faults'],
  serializers: SHARED,
  rdb: SHARED,
  decode: [...SHARED, 'rdb'],
  analyze: [...SHARED, 'serializers'],
  deploy: [...SHARED, 'serializers', 'analyze'],
  redis: SHARED,
  workspace: [...SHARED, 'serializers', 'analyze', 'deploy', 'redis'],
  browse: [...SHARED, 'decode', 'redis'],
  snapshot: [...SHARED, 'rdb', 'decode', 'redis', 'browse'],
  diagnose: [...SHARED, 'serializers', 'decode', 'browse'],
  edit: [...SHARED, 'decode', 'diagnose'],
  inspect: [...SHARED, 'decode', 'browse', 'diagnose', 'edit'],
  repair: [...SHARED, 'rdb', 'decode', 'redis', 'browse', 'snapshot'],
  server: [...SHARED, 'deploy', 'workspace', 'diagnose'],
  extension: [...SHARED, 'decode', 'redis', 'workspace', 'browse', 'snapshot', 'diagnose', 'inspect', 'repair'],
  cli: [
    ...SHARED,
    'decode',
    'analyze',
    'deploy',
    'redis',
    'workspace',
    'browse',
    'snapshot',
    'diagnose',
    'edit',
    'repair',
    'server',
  ],
};
const ONLY_IMPORTER = { vscode: 'extension', ioredis: 'redis' };
const PURE = [...SHARED.filter((layer) => layer !== 'language'), 'serializers', 'rdb', 'decode', 'analyze', 'deploy'];

function importRules(layer) {
  const forbidden = Object.keys(MAY_IMPORT).filter((other) => other !== layer && !MAY_IMPORT[layer].includes(other));
  const patterns = [{ regex: `^(\\.\\./)+(${forbidden.join('|')})(/|$)`, message: 'Imports point one way.' }];
  if (PURE.includes(layer)) {
    patterns.push({ regex: '^(node:)?(fs|net|child_process)(/|$)', message: `${layer}/ does no input or output.` });
  }
  const paths = Object.entries(ONLY_IMPORTER)
    .filter(([, importer]) => importer !== layer)
    .map(([name, importer]) => ({ name, message: `Only ${importer}/ imports ${name}.` }));
  return { files: [`src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { paths, patterns }] } };
}

export default defineConfig(
  { ignores: ['dist/', '.cache/', '**/target/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error', curly: ['error', 'multi-line'] } },
  { files: ['esbuild.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.ts', 'webview/**/*.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  Object.keys(MAY_IMPORT).map(importRules),
  {
    files: ['webview/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: `/src/(?!(${SHARED.join('|')})/)|^node:|^vscode$`,
              message: 'A page knows only the shared folders of src/.',
            },
          ],
        },
      ],
    },
  },
);

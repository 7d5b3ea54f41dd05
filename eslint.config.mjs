import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** What each folder of src/ may import. docs/architecture.md says why. */
const MAY_IMPORT = {
  model: [],
  decode: ['model'],
  analyze: ['model'],
  redis: ['model'],
  workspace: ['model', 'analyze', 'redis'],
  browse: ['model', 'decode', 'redis'],
  snapshot: ['model', 'decode', 'redis', 'browse'],
  diagnose: ['model', 'decode', 'browse'],
  inspect: ['model', 'decode', 'browse', 'diagnose'],
  repair: ['model', 'decode', 'redis', 'browse', 'snapshot'],
  server: ['model', 'workspace', 'diagnose'],
  extension: ['model', 'decode', 'redis', 'workspace', 'browse', 'snapshot', 'diagnose', 'inspect', 'repair'],
  cli: ['model', 'decode', 'analyze', 'redis', 'workspace', 'browse', 'snapshot', 'diagnose', 'repair'],
};
const ONLY_IMPORTER = { vscode: 'extension', ioredis: 'redis' };
const PURE = ['model', 'decode', 'analyze'];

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
        { patterns: [{ regex: '/src/(?!model/)|^node:|^vscode$', message: 'A page knows only src/model/.' }] },
      ],
    },
  },
);

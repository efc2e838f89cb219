import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

/** Each layer imports only from those before it. */
const LAYERS = ['numerics', 'energy', 'formula', 'solver', 'landscape', 'problem', 'state', 'plots', 'ui']
const TESTS = ['**/*.test.ts', 'e2e/**', 'test-data/**', 'bench/**']

const layerRules = LAYERS.map((layer, at) => {
  const later = LAYERS.slice(at + 1)
  const runsInNode = at <= LAYERS.indexOf('problem')
  const patterns = [
    { regex: `^(\\.\\./)+(${[...later, 'test-data'].join('|')})/`, message: 'Import from earlier layers only.' },
    ...(runsInNode
      ? [{ regex: '^(react|plotly|zustand|comlink)|/workers/', message: 'This layer runs in Node.' }]
      : []),
  ]
  return {
    files: [`src/${layer}/**`],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...(runsInNode ? ['window', 'document', 'location', 'navigator'] : [])],
    },
  }
})

export default defineConfig(
  { ignores: ['dist', 'lib', 'test-results'] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['src/ui/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['{src,workers,cli}/**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...layerRules,
)

import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** For each folder of server/src, the others that it may import. */
const ENGINES = {
  grammar: [],
  dialects: ['grammar'],
  lr: ['grammar'],
  ll: ['grammar'],
  automata: ['grammar'],
  conflicts: ['grammar', 'lr'],
  compare: ['grammar', 'lr'],
  slips: ['grammar', 'lr', 'conflicts'],
  repair: ['grammar', 'lr', 'automata', 'conflicts', 'compare', 'slips'],
  restrict: ['grammar', 'lr', 'automata', 'conflicts', 'compare', 'repair'],
  examples: ['grammar', 'lr', 'll', 'automata', 'conflicts', 'repair'],
  mend: ['grammar', 'lr', 'examples'],
  synthesis: ['grammar', 'll', 'examples'],
};
const CORE = { ...ENGINES, service: Object.keys(ENGINES) };
const LAYERS = {
  ...CORE,
  host: Object.keys(CORE),
  lsp: [...Object.keys(CORE), 'host'],
  cli: [...Object.keys(CORE), 'host', 'lsp'],
};

function layerRule([layer, allowed]) {
  const forbidden = Object.keys(LAYERS).filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...forbidden, 'client'].join('|')})(/|$)|^vscode$`,
      message: 'Imports point one way: see docs/architecture.md.',
    },
  ];
  if (layer in CORE) {
    patterns.push({
      regex:
        '^(node:)?(fs|child_process|worker_threads|net|http|readline|os|process)(/|$)|^vscode-languageserver(/node)?$',
      message: 'Only the shells do I/O.',
    });
  }
  return { files: [`server/src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default typescript.config(
  { ignores: ['dist/', '.vscode-test/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
  {
    files: ['{client,server,shared}/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  ...Object.entries(LAYERS).map(layerRule),
  {
    files: ['{client,shared}/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^(\\.\\./)+server/', message: 'The client computes nothing about grammars.' }] },
      ],
    },
  },
);

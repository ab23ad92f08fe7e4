import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A layer imports only from those before it. */
const LAYERS = ['engine', 'formats', 'operations', 'api', 'io', 'cli', 'editor', 'webview'];
const FRONT_ENDS = LAYERS.slice(LAYERS.indexOf('api') + 1);
const NODE_FREE = ['engine', 'formats', 'operations', 'api', 'editor', 'webview'];

/** `depth` is how many folders below `src` a file is, since a layer may hold a folder named like another. */
function importRules(layer, depth, { node }) {
  const later = LAYERS.slice(LAYERS.indexOf(layer) + 1);
  const barred = node ? later : [...new Set([...later, 'io', 'cli'])];
  const patterns = [
    {
      regex: `^(\\.\\./){${depth}}(${barred.join('|')})(/|$)`,
      message: `${layer} may not import this layer.`,
    },
  ];
  if (FRONT_ENDS.includes(layer)) {
    patterns.push({
      regex: `^(\\.\\./){${depth}}(operations|formats)(/|$)`,
      message: 'Operations and formats are reached through src/api.',
    });
  }
  if (layer !== 'editor')
    patterns.push({ regex: '^vscode$', message: 'Only editor imports vscode.' });
  if (!node) patterns.push({ regex: '^node:', message: 'This code also runs in a browser.' });
  // That rule does not see `import()`.
  const dynamic = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2f')}/]`,
    message,
  }));
  return {
    'no-restricted-imports': ['error', { patterns }],
    'no-restricted-syntax': ['error', ...dynamic],
  };
}

export default defineConfig(
  { ignores: ['dist', '.vscode-test', '**/*.generated.*', '**/*.as.ts'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.ts'], extends: [typescript.configs.strict] },
  {
    files: ['src/**/*.ts', 'scripts/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
    },
  },
  { files: ['test/**/*.ts'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  LAYERS.flatMap((layer) =>
    [1, 2, 3, 4].map((depth) => ({
      files: [`src/${layer}/${'*/'.repeat(depth - 1)}*.ts`],
      rules: importRules(layer, depth, { node: !NODE_FREE.includes(layer) }),
    })),
  ),
  { files: ['src/editor/node/*.ts'], rules: importRules('editor', 2, { node: true }) },
);

// Types the dashboard's operations (web/**/*.graphql) against the committed schema.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { ROOT } from './project.js';

// Their ESM builds are slower to load.
const require = createRequire(import.meta.url);
const { codegen } = require('@graphql-codegen/core');
const { parse, Source } = require('graphql');
const PLUGINS = ['typescript', 'typescript-operations', 'typed-document-node'];

const read = (file) => parse(new Source(readFileSync(path.join(ROOT, file), 'utf8'), file));
const operations = readdirSync(path.join(ROOT, 'web'), { recursive: true })
  .filter((file) => file.endsWith('.graphql'))
  .sort()
  .map((file) => path.join('web', file));
const filename = path.join(ROOT, 'web/generated/api.ts');

try {
  const code = await codegen({
    filename,
    schema: read('schema/schema.graphql'),
    documents: operations.map((location) => ({ location, document: read(location) })),
    plugins: PLUGINS.map((name) => ({ [name]: {} })),
    pluginMap: Object.fromEntries(PLUGINS.map((name) => [name, require(`@graphql-codegen/${name}`)])),
    config: {
      documentMode: 'string',
      useTypeImports: true,
      enumsAsTypes: true,
      onlyOperationTypes: true,
      skipTypename: true,
      avoidOptionals: { field: true },
      strictScalars: true,
      scalars: { Date: 'string', DateTime: 'string', Decimal: 'string' },
    },
  });
  mkdirSync(path.dirname(filename), { recursive: true });
  writeFileSync(filename, `// @ts-nocheck\n// Written by scripts/generate-api-types.js.\n${code}`);
} catch (error) {
  console.error(`${error.message}\nIf the API has changed, run "node scripts/emit-schema.js" first.`);
  process.exit(1);
}

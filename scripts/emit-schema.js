import { writeFileSync } from 'node:fs';
import { printApiSchema } from '../dist/resolvers/index.js';

writeFileSync(new URL('../schema/schema.graphql', import.meta.url), printApiSchema());

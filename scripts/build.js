import { chmodSync, rmSync } from 'node:fs';
import path from 'node:path';
import { isBuilt, ROOT, run, sourcesDigest, stampBuild } from './project.js';

// npm prepares a package twice when it installs one from git.
if (process.argv.includes('--if-changed') && isBuilt()) process.exit();

rmSync(path.join(ROOT, 'dist'), { recursive: true, force: true });
run(process.execPath, ['node_modules/typescript/bin/tsc']);
// After tsc, so that a stale schema can still be emitted; before the digest, which covers the generated file.
run(process.execPath, ['scripts/generate-api-types.js']);
const digest = sourcesDigest();
run(process.execPath, ['node_modules/vite/bin/vite.js', 'build', 'web', '--logLevel', 'error']);
chmodSync(path.join(ROOT, 'dist/bin/apreco.js'), 0o755);
stampBuild(digest);

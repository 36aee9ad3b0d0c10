// Shared by the npm scripts. It runs before anything is installed, so it uses only Node's own modules.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

const SOURCES = [
  'bin',
  'migrations',
  'resolvers',
  'schema',
  'src',
  'web',
  'tsconfig.json',
  'package-lock.json',
];
const BUILD_STAMP = path.join(ROOT, 'dist/.sources');

/** Runs a program in the project's folder, and ends this process if it fails. */
export function run(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, { cwd: ROOT, stdio: 'inherit', ...options });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

function filesIn(entry) {
  const location = path.join(ROOT, entry);
  if (!existsSync(location)) return [];
  if (!statSync(location).isDirectory()) return [entry];
  return readdirSync(location)
    .sort()
    .flatMap((name) => filesIn(path.join(entry, name)));
}

export function sourcesDigest() {
  const hash = createHash('sha256');
  for (const file of SOURCES.flatMap(filesIn)) hash.update(file).update(readFileSync(path.join(ROOT, file)));
  return hash.digest('hex');
}

export function stampBuild(digest) {
  writeFileSync(BUILD_STAMP, digest);
}

export function isBuilt() {
  return existsSync(BUILD_STAMP) && readFileSync(BUILD_STAMP, 'utf8') === sourcesDigest();
}

/** Whether every package of the lock file is there in its version. Optional ones depend on the platform. */
export function isInstalled() {
  const packagesIn = (file) => JSON.parse(readFileSync(path.join(ROOT, file), 'utf8')).packages;
  if (!existsSync(path.join(ROOT, 'node_modules/.package-lock.json'))) return false;
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(
    ([name, { version, optional }]) => name === '' || optional || installed[name]?.version === version,
  );
}

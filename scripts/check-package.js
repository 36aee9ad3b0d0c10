// Installs the package as its users do, from npm pack's tarball and from a git URL, and runs it there.
// The argument "tarball" or "git" checks only that way.
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { ROOT } from './project.js';

const scratch = mkdtempSync(path.join(tmpdir(), 'apreco-package-'));
const env = { ...process.env, DATABASE_URL: '', APRECO_DATA_DIR: '' };

async function run(cwd, program, ...args) {
  return (await promisify(execFile)(program, args, { cwd, env, timeout: 900_000 })).stdout;
}

/** The working tree as a repository of its own, so that what is checked is not only what was committed. */
async function copySources() {
  const copy = path.join(scratch, 'sources');
  const files = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0'))
    if (file && file !== 'node_modules' && existsSync(path.join(ROOT, file)))
      cpSync(path.join(ROOT, file), path.join(copy, file));
  await run(copy, 'git', 'init', '--quiet');
  await run(copy, 'git', 'add', '--all');
  await run(
    copy,
    'git',
    '-c',
    'user.name=check',
    '-c',
    'user.email=check@example.com',
    'commit',
    '--no-gpg-sign',
    '-qm',
    'check',
  );
  return copy;
}

/** Packs the build that is there. Installing from git is what shows that the package builds itself. */
async function pack() {
  await import('./ensure-built.js');
  const printed = await run(
    ROOT,
    'npm',
    'pack',
    '--silent',
    '--ignore-scripts',
    '--pack-destination',
    scratch,
  );
  return path.join(scratch, printed.trim().split('\n').at(-1));
}

// ANBIMA's rate and PU of 2025-02-11.
const PROGRAM = `
import { federalBondPrice } from 'apreco';
const price: string = federalBondPrice({ kind: 'LTN', date: '2025-02-11', maturity: '2026-01-01', rate: '14.8911' }).unitPrice;
// @ts-expect-error: were the types missing, this would pass.
export const wrong = () => federalBondPrice({ kind: 'SHARE' });
console.log(price);
`;

async function checkLibrary(folder) {
  writeFileSync(path.join(folder, 'use.mts'), PROGRAM);
  const tsc = path.join(ROOT, 'node_modules/typescript/bin/tsc');
  // The readers' types name Buffer, so a program needs Node's own, as any for Node has.
  const nodeTypes = ['--types', 'node', '--typeRoots', path.join(ROOT, 'node_modules/@types')];
  await run(folder, process.execPath, tsc, '--strict', '--module', 'nodenext', ...nodeTypes, 'use.mts');
  assert.equal(await run(folder, process.execPath, 'use.mjs'), '883.918248\n');
}

async function checkDemo(folder) {
  const server = spawn(path.join(folder, 'node_modules/.bin/apreco'), ['serve', '--demo', '--port', '0'], {
    cwd: folder,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: 600_000,
  });
  const exited = once(server, 'exit');
  try {
    let url;
    for await (const line of createInterface(server.stdout))
      if ((url = /ready at (\S+)\/graphql/.exec(line)?.[1])) break;
    assert.ok(url, 'the demo did not start');
    const reply = await fetch(`${url}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query: '{ fund(code: "IPE") { quota { value } } }' }),
    });
    assert.match((await reply.json()).data.fund.quota.value, /^\d+\.\d+$/);
    for (const page of ['/', '/explorer/']) assert.match(await (await fetch(url + page)).text(), /<script/);
  } finally {
    server.kill();
    await exited;
  }
  assert.equal(server.exitCode, 0);
}

async function checkInstall(name, source) {
  // Both ways share a project, so that the second finds the dependencies there, and only them.
  const folder = path.join(scratch, 'project');
  mkdirSync(folder, { recursive: true });
  for (const left of ['node_modules/apreco', 'apreco-demo', 'package-lock.json'])
    rmSync(path.join(folder, left), { recursive: true, force: true });
  writeFileSync(path.join(folder, 'package.json'), '{ "private": true }');
  await run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  await checkLibrary(folder);
  await checkDemo(folder);
  console.log(`Installed from ${name}, the library has its types and the demo runs.`);
}

const ways = { git: async () => `git+${pathToFileURL(await copySources())}`, tarball: pack };
try {
  for (const name of process.argv[2] ? [process.argv[2]] : Object.keys(ways))
    await checkInstall(name, await ways[name]());
} catch (error) {
  console.error(error.stdout ?? '', error);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

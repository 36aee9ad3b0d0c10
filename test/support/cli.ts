import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { ADMIN_TOKEN, Client } from './client.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** A folder, closed to other users, that is removed after the test. */
export function scratchFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), 'apreco-scratch-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function start(args, { env = {}, ...options }) {
  const child = spawn(process.execPath, [path.join(ROOT, 'dist/bin/apreco.js'), ...args], {
    env: { ...process.env, DATABASE_URL: '', APRECO_DATA_DIR: '', APRECO_ADMIN_TOKEN: ADMIN_TOKEN, ...env },
    ...options,
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  return { child, output, ended: once(child, 'close').then(([status]) => ({ status, ...output })) };
}

/** Runs the built command to its end. */
export function apreco(args, options = {}) {
  return start(args, options).ended;
}

/** Starts `apreco serve` as a process of its own, and stops it after the test. */
export async function serve(args, options = {}) {
  const { child, output, ended } = start(['serve', '--port', '0', ...args], options);
  const stop = (signal = 'SIGTERM') => {
    child.kill(signal);
    return ended;
  };
  onTestFinished(() => stop());
  const url = await new Promise((resolve, reject) => {
    child.stdout.on(
      'data',
      () => output.stdout.includes('curl ') && resolve(/ready at (\S+)\/graphql/.exec(output.stdout)[1]),
    );
    ended.then(({ stderr }) => reject(new Error(stderr)));
  });
  const api = new Client(url);
  onTestFinished(() => api.close());
  return { api, url, output, stop };
}

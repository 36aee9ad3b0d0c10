// Does what a page of the manual says, as its reader would.
import { execFile } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { Kind, parse, print, visit } from 'graphql';
import { expect, onTestFinished, vi } from 'vitest';
import { printFailure } from '../../bin/output.js';
import { program } from '../../bin/program.js';
import { demoDatabase, emptyDatabase } from '../support/app.js';
import { ROOT, scratchFolder } from '../support/cli.js';
import { ADMIN_TOKEN, Client, take } from '../support/client.js';
import { mockPublishers } from '../support/publishers.js';

export const textOf = (page) => readFileSync(path.join(ROOT, page), 'utf8');
export const blocksOf = (page) =>
  [...textOf(page).matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, language, code]) => ({ language, code }));

const wordsOf = (line) =>
  [...line.replace(/\s+#.*/, '').matchAll(/"([^"]*)"|(\S+)/g)].map(([, quoted, bare]) => quoted ?? bare);

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const TYPENAME = { kind: Kind.FIELD, name: { kind: Kind.NAME, value: '__typename' } };

/** Runs a command in this process, which saves the seconds that loading the program takes. */
function start(args) {
  const before = SIGNALS.map((signal) => process.listeners(signal));
  const ended = program.parseAsync(args, { from: 'user' }).catch(printFailure);
  const added = (index) =>
    process.listeners(SIGNALS[index]).filter((listener) => !before[index].includes(listener));
  return {
    ended: ended.then(() => {
      SIGNALS.forEach((signal, index) => added(index).forEach((listener) => process.off(signal, listener)));
      const status = process.exitCode ?? 0;
      process.exitCode = undefined;
      return status;
    }),
    interrupt: () => added(0).forEach((listener) => listener('SIGINT')),
  };
}

/** So that a refusal shows, whatever the page selects. */
function withTypenames(operation) {
  const SelectionSet = (set, _key, parent) =>
    parent.kind === Kind.FIELD ? { ...set, selections: [...set.selections, TYPENAME] } : undefined;
  return print(visit(parse(operation), { SelectionSet: { leave: SelectionSet } }));
}

function answered(data) {
  const text = JSON.stringify(data);
  expect(text).not.toMatch(/[:[,]null\b|"nodes":\[\]|"__typename":"(Refusal|Unpriced)"|"errors":/);
  return text;
}

/** Someone in an empty folder. Each data folder that they name is a database of the tests' PostgreSQL. */
export class Reader {
  private databases = new Map();
  private output = '';
  private server;

  constructor(files = {}) {
    const home = process.cwd();
    process.chdir(scratchFolder());
    symlinkSync(path.join(ROOT, 'examples'), 'examples');
    for (const [name, content] of Object.entries(files)) writeFileSync(name, content);
    vi.stubEnv('APRECO_ADMIN_TOKEN', ADMIN_TOKEN);
    vi.stubEnv('APRECO_LOG_LEVEL', 'error');
    const spies = [process.stdout, process.stderr].map((stream) =>
      vi.spyOn(stream, 'write').mockImplementation((text) => Boolean((this.output += text))),
    );
    onTestFinished(async () => {
      await this.stopServer();
      for (const spy of spies) spy.mockRestore();
      vi.unstubAllEnvs();
      process.chdir(home);
      for (const { drop } of this.databases.values()) await drop();
    });
  }

  /** Gives all that the page's commands and operations answered. */
  async follow(page) {
    const answers = [];
    for (const { language, code } of blocksOf(page)) {
      if (language === 'yaml') await this.save(code);
      if (language === 'sh') for (const line of code.split('\n')) answers.push(await this.type(line));
      if (language !== 'graphql') continue;
      const api = await this.api();
      const operation = withTypenames(code);
      if (!code.startsWith('subscription')) answers.push(answered(await api.query(operation)));
      else {
        // From the present cursor, since a test cannot wait to be sure that it is listening.
        const { quotaCursor } = await api.query('{ quotaCursor }');
        const resumed = operation.replace('quotaPublished', `quotaPublished(after: "${quotaCursor}")`);
        answers.push(take(api.subscribe(resumed), 1).then(answered));
      }
    }
    const all = await Promise.all(answers);
    await this.stopServer();
    return all.join('\n');
  }

  /** A block that opens with a file's name is that file. Any other is part of a policy. */
  private async save(code) {
    const name = /^# (\S+\.yaml)\n/.exec(code)?.[1];
    if (name) return writeFileSync(name, code);
    writeFileSync(
      'part.yaml',
      `code: part\nname: Part\nextends: standard\neffectiveFrom: 2026-01-01\n${code}`,
    );
    await this.type('apreco policy record part.yaml --dry-run --demo');
  }

  /** Lines for npm, Docker and the benchmarks are passed over. */
  private async type(line) {
    if (line.startsWith('curl ')) {
      const { url } = await this.api();
      const command = `${line.replace('http://127.0.0.1:4000', url)} --fail --silent --show-error --noproxy '*'`;
      const env = { ...process.env, TOKEN: ADMIN_TOKEN };
      return (await promisify(execFile)('sh', ['-c', command], { env })).stdout;
    }
    if (!/^(npx )?apreco /.test(line)) return '';
    const args = wordsOf(line.replace(/^(npx )?apreco /, ''));
    if (args[0] === 'serve') return this.serve(args);
    // The live services are out of a test's reach. Their mock has no files, so each is asked for and found missing.
    const isFetch = args[0] === 'fetch';
    const mock = isFetch ? await mockPublishers({}) : undefined;
    for (const [name, address] of Object.entries(mock?.env ?? {})) vi.stubEnv(name, address);

    await this.openFolderOf(args);
    const status = await start(args).ended;
    const [, promised = 0, saying = ''] = /# exits with (\d): (\S+)/.exec(line) ?? [];
    expect(status, `${line}\n${this.output}`).toBe(isFetch ? 1 : Number(promised));
    expect(this.output, line).toContain(isFetch ? 'missing: the server answered 404' : saying);
    expect(this.output, line).not.toMatch(/^$|Nothing to report|None of the|Wrote 0 rows/);
    return this.output;
  }

  private async openFolderOf(args) {
    const isDemo = args.includes('--demo');
    const folder = args.includes('--data-dir') ? args[args.indexOf('--data-dir') + 1] : isDemo;
    if (!this.databases.has(folder))
      this.databases.set(folder, await (isDemo ? demoDatabase() : emptyDatabase()));
    vi.stubEnv('DATABASE_URL', this.databases.get(folder).url);
    this.output = '';
  }

  private async serve(args) {
    await this.openFolderOf(args);
    const running = start([...args, '--port', '0']);
    const [, url] = await Promise.race([
      vi.waitUntil(() => /ready at (\S+)\/graphql/.exec(this.output), { timeout: 120_000 }),
      running.ended.then(() => Promise.reject(new Error(this.output))),
    ]);
    this.server = { ...running, api: new Client(url) };
    return this.output;
  }

  /** A page that starts no server of its own speaks to the demo's. */
  private async api() {
    if (!this.server) await this.serve(['serve', '--demo']);
    return this.server.api;
  }

  private async stopServer() {
    await this.server?.api.close();
    this.server?.interrupt();
    await this.server?.ended;
    this.server = undefined;
  }
}

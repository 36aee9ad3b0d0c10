import { execFile, execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { chown, link, mkdir, mkdtemp, open, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { createServer, type AddressInfo } from 'node:net';
import path from 'node:path';
import { promisify } from 'node:util';
import { Refusal } from '../../math/refusal.js';
import { errorCode, locateBinaries, type Binaries } from './binaries.js';

const USER = 'apreco';
const run = promisify(execFile);

interface Account {
  uid: number;
  gid: number;
}

/** PostgreSQL will not run as root. */
function unprivilegedAccount(): Account | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string): number => {
    try {
      return Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8', stdio: 'pipe' }));
    } catch {
      return 65534;
    }
  };
  return { uid: id('-u'), gid: id('-g') };
}

/** @param wanted 0 for any */
function freePort(wanted: number): Promise<number> {
  return new Promise((resolve, reject) => {
    const probe = createServer().on('error', reject);
    probe.listen(wanted, '127.0.0.1', () => {
      const { port } = probe.address() as AddressInfo;
      probe.close(() => resolve(port));
    });
  });
}

/** After a crash the id may belong to a process that nobody has reaped, or to another program. */
function isLivePostgres(pid: number): boolean {
  try {
    if (process.platform === 'linux')
      return /^\d+ \(postgres\) [^ZX]/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** The PostgreSQL files in a data folder, and the server process that may be running on them. */
export class Cluster {
  readonly logFile: string;
  private readonly folder: string;
  private readonly portFile: string;

  private constructor(
    dataDir: string,
    private readonly password: string,
    private readonly binaries: Binaries,
    private readonly account: Account | undefined,
  ) {
    this.folder = path.join(dataDir, 'postgres');
    this.portFile = path.join(dataDir, 'port');
    this.logFile = path.join(dataDir, 'postgres.log');
  }

  /** Creates the folder, its password and its database where they are missing. Several processes may try at once. */
  static async prepare(dataDir: string): Promise<Cluster> {
    await mkdir(dataDir, { recursive: true, mode: 0o700 });
    const existing = await stat(path.join(dataDir, 'postgres')).catch(() => undefined);
    const fallback = unprivilegedAccount();
    // Root runs an existing database as its owner, who can then go on using it.
    const account =
      fallback && existing && existing.uid !== 0 ? { uid: existing.uid, gid: existing.gid } : fallback;
    const cluster = new Cluster(
      dataDir,
      await passwordIn(dataDir),
      await locateBinaries(account !== undefined),
      account,
    );
    if (!existing) await cluster.create();
    return cluster;
  }

  /** The server that is up, or on its way up or down. */
  async server(): Promise<{ pid: number; url: string } | undefined> {
    const lines = (await readFile(path.join(this.folder, 'postmaster.pid'), 'utf8').catch(() => '')).split(
      '\n',
    );
    const pid = Number(lines[0]);
    if (!(pid > 0) || !isLivePostgres(pid)) return undefined;
    return { pid, url: `postgres://${USER}:${this.password}@127.0.0.1:${lines[3] ?? ''}/postgres` };
  }

  /** Starts the server apart from this process, so that Ctrl-C reaches us first and others can go on using it. */
  async launch(): Promise<{ hasExited: () => boolean }> {
    await this.removeStaleLock();
    const lastPort = Number(await readFile(this.portFile, 'utf8').catch(() => '0'));
    const settings = {
      listen_addresses: '127.0.0.1',
      port: await freePort(lastPort).catch(() => freePort(0)),
      unix_socket_directories: '',
      shared_buffers: '256MB',
      max_wal_size: '4GB',
    };
    const flags = Object.entries(settings).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
    const log = await open(this.logFile, 'a', 0o600);
    let exited = false;
    spawn(this.binaries.postgres, ['-D', this.reachablePath(this.folder), ...flags], {
      ...this.spawnOptions(this.folder),
      detached: true,
      stdio: ['ignore', log.fd, log.fd],
    })
      .on('error', () => (exited = true))
      .on('exit', () => (exited = true))
      .unref();
    await log.close();
    return { hasExited: () => exited };
  }

  /** So that whoever restarts the server gives it the address that running processes already have. */
  async rememberPort(url: string): Promise<void> {
    const { port } = new URL(url);
    if ((await readFile(this.portFile, 'utf8').catch(() => '')) !== port)
      await writeFile(this.portFile, port);
  }

  /** Asks for a fast shutdown: open transactions roll back, and a checkpoint is written. */
  async requestStop(): Promise<void> {
    await run(
      this.binaries.pgCtl,
      ['stop', '--no-wait', '-m', 'fast', '-D', this.reachablePath(this.folder)],
      this.spawnOptions(this.folder),
    );
  }

  /** PostgreSQL clears a dead server's lock itself, unless its id is in use again. */
  private async removeStaleLock(): Promise<void> {
    const lock = path.join(this.folder, 'postmaster.pid');
    const pid = Number.parseInt(await readFile(lock, 'utf8').catch(() => ''), 10);
    if (existsSync(`/proc/${pid}`) && !isLivePostgres(pid)) await rm(lock, { force: true });
  }

  private async create(): Promise<void> {
    const draft = await mkdtemp(`${this.folder}-new-`);
    const passwordFile = `${draft}.password`;
    try {
      await writeFile(passwordFile, this.password, { mode: 0o600 });
      if (this.account)
        for (const file of [draft, passwordFile]) await chown(file, this.account.uid, this.account.gid);
      await this.runInitdb(draft, passwordFile);
      // The folder appears whole or not at all, and only the first of several processes gets to put it there.
      await rename(draft, this.folder).catch((error: unknown) => {
        if (!existsSync(this.folder)) throw error;
      });
    } finally {
      for (const leftover of [draft, passwordFile]) await rm(leftover, { recursive: true, force: true });
    }
  }

  private async runInitdb(folder: string, passwordFile: string): Promise<void> {
    const password = await open(passwordFile);
    const flags = ['-U', USER, '--auth=scram-sha-256', '--encoding=UTF8', '--locale=C', '--data-checksums'];
    const paths = [
      '-D',
      this.reachablePath(folder),
      '--pwfile',
      this.usesProc ? '/proc/self/fd/0' : passwordFile,
    ];
    const child = spawn(this.binaries.initdb, [...paths, ...flags], {
      ...this.spawnOptions(folder),
      stdio: [password.fd, 'ignore', 'pipe'],
    });
    let complaint = '';
    child.stderr?.on('data', (text: Buffer) => (complaint += text.toString()));
    await once(child, 'close').finally(() => password.close());
    if (child.exitCode !== 0)
      throw new Refusal(
        'CONFLICT',
        `the embedded database could not be created in ${this.folder}`,
        complaint.trim().split('\n'),
      );
  }

  private get usesProc(): boolean {
    return this.account !== undefined && process.platform === 'linux';
  }

  /**
   * How a child started in `folder` names it. It enters the folder before it gives up root, and
   * /proc/self/cwd then leads there without passing through parents that are closed to it.
   */
  private reachablePath(folder: string): string {
    return this.usesProc ? '/proc/self/cwd' : folder;
  }

  private spawnOptions(
    cwd: string,
  ): { cwd: string; env: NodeJS.ProcessEnv; windowsHide: true } & Partial<Account> {
    return {
      cwd,
      env: { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: 'C' },
      windowsHide: true,
      ...this.account,
    };
  }
}

async function passwordIn(dataDir: string): Promise<string> {
  const file = path.join(dataDir, 'password');
  if (!existsSync(file)) {
    const draft = `${file}-${process.pid}-${randomBytes(4).toString('hex')}`;
    await writeFile(draft, randomBytes(24).toString('hex'), { mode: 0o600, flush: true });
    await link(draft, file).catch((error: unknown) => {
      if (errorCode(error) !== 'EEXIST') throw error;
    });
    await rm(draft);
  }
  return (await readFile(file, 'utf8')).trim();
}

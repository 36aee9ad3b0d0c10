import { execFile, spawn } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { parse, validate } from 'graphql';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { program } from '../../bin/program.js';
import { buildApiSchema } from '../../resolvers/index.js';
import { useApp } from '../support/app.js';
import { apreco, ROOT, scratchFolder, serve } from '../support/cli.js';
import { ADMIN_TOKEN, take } from '../support/client.js';
import { DAY, federalFile, LTN } from '../support/samples.js';

const PAGES = [
  'README.md',
  'README.pt-BR.md',
  ...readdirSync(path.join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(path.join(ROOT, page), 'utf8');
const blocksOf = (page) =>
  [...textOf(page).matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, language, code]) => ({ language, code }));
const wordsOf = (line) =>
  [...line.replace(/\s+#.*/, '').matchAll(/"([^"]*)"|(\S+)/g)].map(([, quoted, bare]) => quoted ?? bare);
const commandsOf = (code) => [...code.matchAll(/^(?:npx )?apreco (.*)$/gm)].map(([, line]) => wordsOf(line));
const node = (args, options) => promisify(execFile)(process.execPath, args, { cwd: ROOT, ...options });

/** Does what a page says, in order, in an empty folder. Gives what each command and operation answered. */
async function follow(page, files = {}) {
  const cwd = scratchFolder();
  symlinkSync(path.join(ROOT, 'examples'), path.join(cwd, 'examples'));
  for (const [name, content] of Object.entries(files)) writeFileSync(path.join(cwd, name), content);
  const answers = [];
  let server;
  for (const { language, code } of blocksOf(page)) {
    for (const args of language === 'sh' ? commandsOf(code) : []) {
      if (args[0] === 'serve') server = await serve(args.slice(1), { cwd });
      else
        answers.push(
          await apreco(args, { cwd }).then(({ status, stdout, stderr }) =>
            status === 0 ? stdout : Promise.reject(new Error(`${args}: ${stdout}${stderr}`)),
          ),
        );
    }
    if (language !== 'graphql') continue;
    if (code.startsWith('subscription')) {
      // From the present cursor, since a test cannot wait to be sure that it is listening.
      const { quotaCursor } = await server.api.query('{ quotaCursor }');
      answers.push(
        take(
          server.api.subscribe(code.replace('quotaPublished', `quotaPublished(after: "${quotaCursor}")`)),
          1,
        ),
      );
    } else answers.push(await server.api.query(code));
  }
  return JSON.stringify(await Promise.all(answers));
}

describe('the manual', () => {
  const blocks = (wanted) =>
    PAGES.flatMap((page) =>
      blocksOf(page)
        .filter(({ language }) => language === wanted)
        .map(({ code }) => ({ page, code })),
    );

  it('has only links that lead somewhere', () => {
    const anchorsOf = (page) =>
      [...textOf(page).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\p{L}\d _-]/gu, '')
          .replaceAll(' ', '-'),
      );
    const broken = PAGES.flatMap((page) =>
      [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(
        ([link, file, anchor]) => {
          const target = file ? path.join(path.dirname(page), file) : page;
          return existsSync(path.join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor))
            ? []
            : `${page}: ${link}`;
        },
      ),
    );
    expect(broken).toEqual([]);
    expect(PAGES.filter((page) => page !== 'README.md' && !textOf('README.md').includes(`(${page}`))).toEqual(
      [],
    );
  });

  it('has only operations that the schema takes', () => {
    const schema = buildApiSchema();
    expect(
      blocks('graphql').flatMap(({ page, code }) =>
        validate(schema, parse(code)).map(({ message }) => `${page}: ${message}`),
      ),
    ).toEqual([]);
  });

  it('has only commands and flags that exist', () => {
    for (const args of blocks('sh').flatMap(({ code }) => commandsOf(code))) {
      let command = program;
      for (const word of args)
        if (command?.commands.length) command = command.commands.find((sub) => sub.name() === word);
      const flags = args.filter((word) => /^-[a-z-]/.test(word));
      expect(
        command?.options.flatMap(({ long, short }) => [long, short]),
        args.join(' '),
      ).toEqual(expect.arrayContaining(flags));
    }
  });

  it('has library examples that run', async () => {
    for (const { page, code } of blocks('js'))
      await expect(node(['--input-type=module', '--eval', code]), page).resolves.toMatchObject({
        stderr: '',
      });
  });

  it("gets from ANBIMA's file to a quota that a subscriber hears, by the README", async () => {
    const answers = await follow('README.md', { 'ms250211.txt': federalFile() });
    // 883918.24 + 319310.00 + 597076.14 + 2500
    expect(answers).toContain('"quota":{"fund":{"code":"MYFUND"},"date":"2025-02-11","value":"1.80280438"}');
    expect(answers).not.toContain('"message"');
  });

  it('gives the figures that the tutorial promises', async () => {
    const answers = await follow('docs/tutorial.md');
    for (const figure of textOf('docs/tutorial.md').match(/(?<= is )\d+\.\d+/g))
      expect(answers).toContain(figure);
    expect(answers).toMatch(/"version":2,.*"supersedes":\{"value":"1.80280438"\}/);
  });
});

describe('the example clients', () => {
  const app = useApp();
  const options = () => ({ env: { ...process.env, APRECO_URL: app.url, APRECO_TOKEN: ADMIN_TOKEN } });

  it('list quotas and report their lineage', async () => {
    await app.api.upload('ms.txt', federalFile());
    await app.api.createFund('A');
    await app.api.hold('A', DAY, { [LTN.code]: '1' });
    await app.api.publish('A', DAY);
    expect((await node(['examples/clients/dashboard.js'], options())).stdout).toMatch(/'A'.*'0.88391'/);
    expect((await node(['examples/clients/lineage-report.js', 'A'], options())).stdout).toContain(
      `RATE of ${DAY} = ${LTN.rate}, from ms.txt:4`,
    );
  });

  it('resume from the cursor that they kept', async () => {
    const file = path.join(scratchFolder(), 'cursor.txt');
    writeFileSync(file, (await app.api.query('{ quotaCursor }')).quotaCursor);
    for (const version of [2, 3]) {
      await app.api.restate('A', DAY, `version ${version}`);
      const { quotaCursor } = await app.api.query('{ quotaCursor }');
      const subscriber = spawn(
        process.execPath,
        [path.join(ROOT, 'examples/clients/subscriber.js'), file],
        options(),
      );
      onTestFinished(() => void subscriber.kill());
      let heard = '';
      subscriber.stdout.on('data', (text) => (heard += text));
      await vi.waitUntil(() => heard && readFileSync(file, 'utf8') === quotaCursor, { timeout: 60_000 });
      subscriber.kill();
      expect(heard).toBe(`A ${DAY} 0.88391 version ${version}\n`);
    }
  });
});

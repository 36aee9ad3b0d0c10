import { execFile, spawn } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { useApp } from '../support/app.js';
import { ROOT, scratchFolder } from '../support/cli.js';
import { ADMIN_TOKEN } from '../support/client.js';
import { DAY, federalFile, LTN } from '../support/samples.js';
import { blocksOf, Reader, textOf } from './follow-page.js';

const PAGES = [
  'README.md',
  'README.pt-BR.md',
  ...readdirSync(path.join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const TUTORIAL = 'docs/tutorial.md';
const ON_THE_DEMO = PAGES.filter(
  (page) =>
    !['README.md', TUTORIAL].includes(page) && /^(```(graphql|yaml)|(npx )?apreco )/m.test(textOf(page)),
);
const node = (args, options) => promisify(execFile)(process.execPath, args, { cwd: ROOT, ...options });

/** The figures that a page promises in its prose, as in "The quota is 1.5". */
function expectFiguresOf(page, answers) {
  for (const figure of textOf(page).match(/(?<= is )\d+\.\d+/g)) expect(answers).toContain(figure);
}

describe('the manual', () => {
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

  it('has library examples that run', async () => {
    const examples = PAGES.flatMap(blocksOf).filter(({ language }) => language === 'js');
    // As one module, since each process takes seconds to start.
    const module = examples.map(({ code }) => code).join('\n');
    await expect(node(['--input-type=module', '--eval', module])).resolves.toMatchObject({ stderr: '' });
  });

  it("gets from ANBIMA's file to a quota by the README", async () => {
    const reader = new Reader({ 'ms250211.txt': federalFile() });
    // (883918.24 + 2500) / 1000000, from ANBIMA's PU.
    expectFiguresOf('README.md', await reader.follow('README.md'));
  });

  it('gives the figures that the tutorial promises, from an empty folder', async () => {
    const answers = await new Reader().follow(TUTORIAL);
    expectFiguresOf(TUTORIAL, answers);
    expect(answers).toMatch(/"version":2,.*"supersedes":\{"value":"1.80280438"/);
  });

  it.each(ON_THE_DEMO)('has examples that work on the demo, in %s', async (page) => {
    await new Reader().follow(page);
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

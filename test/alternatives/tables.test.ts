import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readAll } from '../support/market.js';

const example = (name) => readFileSync(new URL(`../../examples/${name}.csv`, import.meta.url), 'utf8');

it.each([
  'invested-funds',
  'offshore-securities',
  'offshore-bonds',
  'private-assets',
  'appraisals',
  'listing-details',
])('reads %s the same as a Brazilian spreadsheet saves it', async (name) => {
  const saved = example(name)
    .replaceAll(',', ';')
    .replace(/(?<=;\d+)\.(?=\d+;)/g, ',')
    .replace(/(\d{4})-(\d\d)-(\d\d)/g, '$3/$2/$1')
    .replaceAll(';yes', ';Sim')
    .replaceAll('\n', '\r\n');
  const clean = await readAll(example(name));
  expect(clean.warnings).toEqual([]);
  expect(await readAll(Buffer.from(saved, 'latin1'))).toEqual(clean);
});

it.each([
  ['offshore_security,kind,currency\nES,FUTURE,USD\n', 'line 2: the kind FUTURE needs a multiplier'],
  ['offshore_security,kind,currency\nCDI,SHARE,USD\n', 'line 2: CDI is built in'],
  ['offshore_security,kind,currency\nA,SHARE,USD\na,SHARE,EUR\n', 'line 3: A is given differently on line 2'],
  ['private_asset,kind,fiscal_year_end_month\nA,boat,12\n', 'line 2: kind: expected one of COMPANY'],
  ['listing,strike\nEXPL1,12\n', 'line 2: give both strike and expiry'],
  ['invested_fund,kind,cnpj\nA,FIP,11.222.333/0001-80\n', 'wrong check digits'],
  [
    'instrument,technique,base_date,effective_from,appraiser,units,amount\nA,REPORT,2025-12-31,2025-12-31,X,1,5\nA,,,2025-12-31,,,6\n',
    'line 3: amount differs from line 2',
  ],
])('refuses %j', async (text, message) => {
  await expect(readAll(text)).rejects.toThrow(message);
});

it('restores the zeros that a spreadsheet drops from a CNPJ', async () => {
  const { instruments } = await readAll('invested_fund,kind,cnpj\nA,FIP,191\n');
  expect(instruments[0].terms.cnpj).toBe('00000000000191');
});

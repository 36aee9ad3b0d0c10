import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SND_TERMS_LAYOUT } from '../../src/formats/credit/snd-terms-layout.js';
import { defineCreditSecurity } from '../../src/instruments/credit/define.js';
import { contractOf } from '../../src/pricing/credit/contract.js';
import { PAPER } from '../pricing/credit/support.js';
import { marketOf, readAll } from '../support/market.js';

describe('inconsistent terms', () => {
  const amortizations = (...pairs) => ({
    amortizations: pairs.map(([date, percent]) => ({ date, percent })),
  });

  it.each([
    [amortizations(['2026-01-02', '40'], ['2027-01-04', '50']), 'add up to 90%, not 100%'],
    [amortizations(['2026-01-02', '40'], ['2027-01-04', '60.001']), 'add up to 100.001%'],
    [
      amortizations(['2027-01-04', '40'], ['2026-01-02', '60']),
      'out of order: 2026-01-02 follows 2027-01-04',
    ],
    [amortizations(['2026-01-02', '100']), 'before the maturity'],
    [amortizations(['2026-01-02', '-10'], ['2027-01-04', '110']), 'amortizations, item 1, percent'],
    [
      { ...amortizations(['2026-01-02', '50'], ['2027-01-04', '50']), amortizationBase: 'BALANCE' },
      '100% of the balance',
    ],
    [{ interestDates: ['2026-01-02', '2026-01-02'] }, 'interest dates are out of order'],
    [{ interestDates: ['2027-01-05'] }, 'must not pass the maturity'],
    [{ maturity: '2025-01-02' }, 'must come after the start date'],
    [{ maturity: null }, 'needs a maturity'],
    [{ faceValue: '0' }, 'faceValue: it must be above 0'],
    [{ index: 'IPCA', indexPercent: '110' }, 'only CDI and SELIC take a percentage'],
    [{ index: 'CURRENCY', currency: 'USD' }, 'needs its dayCount and compounding'],
    [{ kind: 'REPO' }, 'needs its collateral'],
    [{ buyBacks: [{ from: '2026-01-02' }] }, 'a buy-back needs either a price'],
    [{ maturty: '2030-01-01' }, 'maturty'],
  ])('are refused with the reason: %j', (terms, reason) => {
    expect(() => defineCreditSecurity({ ...PAPER, ...terms })).toThrow(reason);
  });
});

describe('the table of credit securities', () => {
  const HEADER = 'codigo;tipo;emissor;inicio;vencimento;valor nominal;indexador;taxa;amortizacoes\n';

  it('reads the template', async () => {
    const { format, instruments, warnings } = await readAll(
      readFileSync(new URL('../../examples/credit-securities.csv', import.meta.url)),
    );
    expect({ format, warnings }).toEqual({ format: 'credit-securities', warnings: [] });
    expect(instruments.map(({ terms }) => terms)).toMatchObject([
      { indexPercent: '102', redeemable: true },
      { buyBacks: [{ indexPercent: '97' }, { from: '2027-05-04', indexPercent: '104' }] },
      {
        interestDates: { first: '2026-11-15', everyMonths: 6 },
        amortizations: [{ percent: '50' }, { percent: '50' }],
      },
      { interestDates: ['2026-09-04', '2027-01-04'], rate: '18.5' },
      { maturity: null, callDates: { first: '2031-05-04', everyMonths: 12 } },
      { repo: { collateral: 'PUBLIC' } },
    ]);
  });

  it('reads figures as they are typed in Brazil', async () => {
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: 99_999 }), async (units) => {
        const [first, last] = [units / 1000, (100_000 - units) / 1000].map(String);
        const cell = `02/01/2026 = ${first}%, 04/01/2027=${last}`.replaceAll('.', ',');
        const { instruments } = await readAll(
          `${HEADER}x1;Debênture;Exemplo;02/01/2025;04/01/2027;1.000,50;Pré;12,5%;${cell}\n`,
        );
        expect(instruments[0].terms).toMatchObject({
          kind: 'DEBENTURE',
          index: 'FIXED',
          faceValue: '1000.5',
          rate: '12.5',
          amortizations: [{ percent: first }, { percent: last }],
        });
      }),
      { numRuns: 20 },
    );
  });

  it('reads dates with month names in a list', async () => {
    const { instruments } = await readAll(
      `${HEADER}A;CDB;Exemplo;02/01/2025;04/01/2027;1000;CDI;1;2 jan 2026=40 | 4 jan 2027=60\n`,
    );
    expect(instruments[0].terms.amortizations.map(({ date }) => date)).toEqual(['2026-01-02', '2027-01-04']);
  });

  it('refuses every bad line together', async () => {
    const row = (code, rest) => `${code};CDB;Exemplo;02/01/2025;04/01/2027;1000;${rest}\n`;
    const file =
      HEADER +
      row('A', 'CDI;1;04/01/2027=90') +
      row('B', 'TJLP;1;') +
      row('C', 'CDI;;') +
      row('D', 'CDI;1;') +
      row('D', 'CDI;2;');
    await expect(readAll(file)).rejects.toMatchObject({
      details: [/line 2.*90%/, /line 3.*TJLP/, /line 4.*needs a rate/, /line 6.*other terms on line 5/].map(
        (text) => expect.stringMatching(text),
      ),
    });
  });
});

describe("SND's export", () => {
  const ROW = {
    code: 'EXMP11',
    issuer: 'EXEMPLO ENERGIA S/A',
    maturity: '15/1/2030',
    start: '2/1/2025',
    face: '1.000,000000',
    index: 'DI',
    method: 'Padrão - SND',
    indexPercent: '100',
    rate: '1,625',
    year: '252',
    interestEvery: '0006',
    interestUnit: 'MES',
    firstInterest: '15/7/2025',
    compounding: 'Exponencial',
  };
  const text = (...rows) => {
    const columns = Object.entries(SND_TERMS_LAYOUT.columns);
    const lines = rows.map((row) => columns.map(([key]) => ({ ...ROW, ...row })[key] ?? '-'));
    return [
      'Invented terms',
      '',
      ...[columns.map(([, { names }]) => names[0]), ...lines].map((cells) => cells.join('\t')),
    ].join('\r\n');
  };
  const read = async (...rows) =>
    (await readAll(Buffer.from(`${text(...rows)}\r\n\r\nAn invented footer.`, 'latin1'))).listings;
  const VARIABLE = {
    amortizationType: 'Percentual variável sobre o valor nominal atualizado em períodos uniformes',
  };
  const schedule = async (...lines) => readAll(['code,date,percent_of_face', ...lines].join('\n'));

  it('gives the terms that it determines', async () => {
    const equal = {
      code: 'EXMP21',
      year: '252.0',
      amortizationType: 'Percentual fixo sobre o valor nominal de emissão em períodos uniformes',
      amortizationPercent: '33.3333',
      amortizationEvery: '0012',
      amortizationUnit: 'MES',
      firstAmortization: '15/1/2028',
    };
    expect((await read({}, equal)).map(({ terms }) => terms)).toMatchObject([
      {
        index: 'CDI',
        rate: '1.625',
        faceValue: '1000',
        interestDates: { first: '2025-07-15', everyMonths: 6 },
        amortizations: [],
      },
      {
        amortizations: [
          { date: '2028-01-15', percent: '33.3333' },
          { percent: '33.3333' },
          { percent: '33.3334' },
        ],
      },
    ]);
  });

  it.each([
    [{ method: 'Não Padrão - SND' }, "not the registry's standard"],
    [{ interestEvery: '-' }, 'interest dates are not given'],
    [{ index: 'TJLP' }, '"TJLP" is not known'],
    [{ face: '1,000' }, 'is ambiguous'],
    [VARIABLE, 'no schedule is imported'],
  ])('says what it leaves open: %j', async (row, reason) => {
    const [paper] = await read(row);
    expect(() => contractOf(paper, marketOf([]))).toThrow(reason);
  });

  it('is completed by a schedule, whose last date may be rolled', async () => {
    const [paper] = await read(VARIABLE);
    const { facts } = await schedule('EXMP11,2030-01-17,60', 'EXMP11,2029-01-15,40');
    expect(contractOf(paper, marketOf([], { facts })).amortizations).toEqual([
      { date: '2029-01-15', percent: '40' },
      { date: '2030-01-15', percent: '60' },
    ]);
    const early = await schedule('EXMP11,2029-01-15,100');
    expect(() => contractOf(paper, marketOf([], { facts: early.facts }))).toThrow('does not fit its terms');
    await expect(schedule('EXMP11,2029-01-15,40')).rejects.toThrow(
      'line 2, EXMP11: the amortisations add up to 40%',
    );
  });

  it('is refused when cut off', async () => {
    await expect(readAll(text({}).slice(0, -30))).rejects.toThrow('may be cut off');
  });
});

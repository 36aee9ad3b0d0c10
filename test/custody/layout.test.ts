import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { writeStatement } from '../../src/formats/export/statement-401.js';
import { navFromLines } from '../../src/funds/custody/statement.js';
import { instrumentFromCode } from '../../src/instruments/instrument.js';
import { Decimal, sum, truncate } from '../../src/math/decimal.js';
import { fromUnits } from '../../src/math/scaled.js';
import { cash, share, statementXml, tag } from '../support/custody.js';
import { batchesOf } from '../support/files.js';
import { marketOf } from '../support/market.js';

const read = async (content) => (await batchesOf(content))[0].statements[0];
const HEADER = { nome: 'Ação', patliq: '1000' };

describe('layout 4.01', () => {
  it('gives each kind of line its sign, and leaves out what is borrowed', async () => {
    const statement = await read(
      statementXml(
        { ...HEADER, vlcotasemitir: '7', vlcotasresgatar: '3' },
        share('AAAA3', 100, 10),
        share('BBBB3', 20, 10, { classeoperacao: 'T' }),
        share('BBBB3', 20, 10, { classeoperacao: 'V' }),
        share('CCCC3', 2000, 5, { lote: 1000, valorfindisp: '10' }),
        tag('opcoesacoes', {
          codativo: 'AAAAC10',
          qtdisponivel: 50,
          valorfinanceiro: 25,
          classeoperacao: 'V',
        }),
        tag('futuros', { ativo: 'DOL', serie: 'H25', quantidade: 2, vlajuste: '40', classeoperacao: 'V' }),
        tag('swap', { vlmercadoativo: '900', vlmercadopassivo: '930' }),
        tag('imoveis', { cep: '01310100', valorcontabil: '500' }),
        tag('provisao', { credeb: 'C', valor: '11' }),
        tag('provisao', { credeb: 'D', valor: '5' }),
        tag('despesas', { txadm: '999' }),
        cash('-1'),
      ),
    );
    expect(statement.lines.map(({ quantity, price, value }) => `${quantity} ${price} ${value}`)).toEqual([
      '100 10 1000',
      '-20 10 -200',
      '2000 0.005 10',
      '-50 0.5 -25',
      '-2 undefined 40',
      '1 -30 -30',
      '1 500 500',
    ]);
    expect(navFromLines(statement).toFixed()).toBe('1290');
  });

  it('reads the same in any encoding', async () => {
    const text = statementXml(HEADER, cash('1000'));
    for (const bytes of [iconv.encode(text, 'latin1'), iconv.encode(text, 'utf16'), `\uFEFF\r\n${text}\x1a`])
      expect((await read(bytes)).fund.name).toBe('Ação');
  });

  it.each([
    [statementXml(HEADER, cash('1.000,00')), /line 4, caixa: saldo needs a decimal point/],
    [statementXml(HEADER, tag('cotas', { qtdisponivel: '1' })), /line 4, cotas: puposicao is missing/],
    [statementXml({ ...HEADER, dtposicao: '20250230' }), /line 3, header: dtposicao must be a day/],
    [statementXml(HEADER, tag('provisao', { credeb: 'X', valor: '1' })), /credeb must be C or D/],
    [statementXml(HEADER).slice(0, -22), /cut off/],
    ['<!DOCTYPE a [<!ENTITY b "c">]><arquivoposicao_4_01></arquivoposicao_4_01>', /DOCTYPE/],
    ['<arquivoposicao_4_01><carteira/></arquivoposicao_4_01>', /managed portfolios/],
  ])('refuses a bad file by its cause (%#)', async (content, cause) => {
    await expect(read(content)).rejects.toThrow(cause);
  });

  it('reads back any portfolio that was written, to the same NAV and name', async () => {
    const decimal = (min, decimals) =>
      fc.integer({ min, max: 2e9 }).map((units) => fromUnits(units, decimals));
    const instrument = fc
      .constantFrom('LTN-2030-01-01', '12ABC34501DE35', 'FUND:OTHER')
      .map(instrumentFromCode);
    const line = fc.tuple(instrument, decimal(-2e9, 5), decimal(1, 7)).map(([held, quantity, price]) => ({
      quantity,
      price: { instrument: held, value: price },
      value: truncate(quantity.times(price), 2),
    }));
    const name = fc.string({ unit: fc.constantFrom(...'<>&"]ç€😀a'), minLength: 1, maxLength: 50 });
    await fc.assert(
      fc.asyncProperty(
        fc.array(line),
        decimal(-2e9, 2),
        decimal(0, 2),
        name,
        async (lines, money, payables, text) => {
          const nav = sum(lines.map(({ value }) => value))
            .plus(money)
            .minus(payables);
          const one = new Decimal(1);
          const portfolio = {
            date: '2025-02-04',
            nav,
            quota: one,
            quotasOutstanding: one,
            lines,
            cash: money,
            receivables: new Decimal(0),
            payables,
          };
          const { bytes } = writeStatement(marketOf([]), { code: 'F', name: text }, portfolio, {
            administrator: { name: 'A' },
          });
          const statement = await read(bytes);
          expect([navFromLines(statement).toFixed(2), statement.fund.name]).toEqual([nav.toFixed(2), text]);
        },
      ),
      { numRuns: 60 },
    );
  });
});

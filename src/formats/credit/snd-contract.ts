import type { Day } from '../../calendar/day.js';
import { defineCreditSecurity } from '../../instruments/credit/define.js';
import type { CreditSecurityInput } from '../../instruments/credit/input.js';
import { listDates } from '../../instruments/credit/schedule.js';
import {
  isFloating,
  type Amortization,
  type CreditContract,
  type CreditIndex,
} from '../../instruments/credit/terms.js';
import { Decimal } from '../../math/decimal.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import { fold } from '../input/text.js';
import { readNumber } from '../tables/numbers.js';
import type { SndColumn, SndRow } from './snd-terms-layout.js';

type Terms = Partial<CreditSecurityInput>;

const INDEXES = new Map<string, Pick<CreditSecurityInput, 'index' | 'currency'>>([
  ['di', { index: 'CDI' }],
  ['selic', { index: 'SELIC' }],
  ['pre', { index: 'FIXED' }],
  ['ipca', { index: 'IPCA' }],
  ['igpm', { index: 'IGPM' }],
  ['igpdi', { index: 'IGPDI' }],
  ['inpc', { index: 'INPC' }],
  ['tr', { index: 'TR' }],
  ['dolar', { index: 'CURRENCY', currency: 'USD' }],
  ['euro', { index: 'CURRENCY', currency: 'EUR' }],
  ['semindice', { index: 'NONE' }],
]);

const folded = (row: SndRow, column: SndColumn): string => fold(row.optionalText(column) ?? '');

export const indexOf = (row: SndRow): CreditIndex | undefined => INDEXES.get(folded(row, 'index'))?.index;

/** The export writes rates with either mark, and none is in the thousands. */
function percent(row: SndRow, column: SndColumn): Decimal | undefined {
  if (row.optionalText(column) === undefined) return undefined;
  return row.read(column, (cell) => readNumber(cell.replace(',', '.'), '.'));
}

/** SND writes 1.000 or 1000,5. A 1,000 may come from a spreadsheet in English, so it is refused as ambiguous. */
function faceOf(row: SndRow): Decimal {
  return row.read('face', (cell) =>
    readNumber(cell, row.holdsNumber('face') ? '.' : cell.includes(',') ? undefined : ','),
  );
}

function monthsApart(row: SndRow, every: SndColumn, unit: SndColumn): number | undefined {
  const months = Number(row.optionalText(every)?.replace(',', '.'));
  return folded(row, unit) === 'mes' && Number.isInteger(months) && months > 0 ? months : undefined;
}

function interestOf(row: SndRow, maturity: Day): Terms {
  const first = row.optionalDay('firstInterest');
  if (first === maturity) return {};
  const everyMonths = monthsApart(row, 'interestEvery', 'interestUnit');
  if (!first || !everyMonths) throw invalidInput('its interest dates are not given');
  return { interestRule: { first, everyMonths } };
}

function dayCountOf(row: SndRow): Terms {
  const [days, compounding] = [folded(row, 'interestDays'), folded(row, 'compounding')];
  const year = fold((row.optionalText('year') ?? '').replace(/[.,]0+$/, ''));
  const linear: Terms = { compounding: compounding === 'linear' ? 'LINEAR' : 'EXPONENTIAL' };
  if (days === 'comercial') return { dayCount: 'THIRTY_360', ...linear };
  if (year === '252' || year === 'uti') return { dayCount: 'BUSINESS_252', ...linear };
  if (year === '365') return { dayCount: 'ACTUAL_365', ...linear };
  if (year === '360' && days.startsWith('corrido')) return { dayCount: 'ACTUAL_360', ...linear };
  throw invalidInput('how its days are counted is not given');
}

/** Those that the export determines: one at maturity, or equal ones at equal intervals. */
function amortizationsOf(row: SndRow, maturity: Day): Amortization[] | undefined {
  const type = folded(row, 'amortizationType');
  const first = row.optionalDay('firstAmortization');
  if (type === '' || first === maturity) return [];
  const everyMonths = monthsApart(row, 'amortizationEvery', 'amortizationUnit');
  const each = percent(row, 'amortizationPercent');
  if (!/^percentualfixo.*periodosuniformes$/.test(type) || !first || !everyMonths || !each) return undefined;
  const dates = listDates({ first, everyMonths }, maturity);
  if (
    dates.at(-1) !== maturity ||
    each
      .minus(100 / dates.length)
      .abs()
      .gt('0.01')
  )
    return undefined;
  const last = new Decimal(100).minus(each.times(dates.length - 1));
  return dates.map((date) => ({ date, percent: (date === maturity ? last : each).toFixed() }));
}

/** The terms of one row. Refuses, with the reason, when the export does not determine them. */
export function contractIn(
  row: SndRow,
  paper: Pick<CreditSecurityInput, 'code' | 'issuer' | 'issuerCnpj'>,
  maturity: Day | null,
): CreditContract {
  const indexed = INDEXES.get(folded(row, 'index'));
  if (!indexed) throw invalidInput(`the index ${quoted(row.optionalText('index') ?? '')} is not known`);
  if (!['', 'r'].includes(folded(row, 'money'))) throw invalidInput('its face value is not in reais');
  const { index } = indexed;
  const common = (): Terms => ({
    ...paper,
    ...indexed,
    kind: 'DEBENTURE',
    startDate: row.day('start'),
    faceValue: faceOf(row),
  });
  if (!maturity && index === 'NONE') return defineCreditSecurity({ ...common(), perpetual: true }).terms;
  if (!folded(row, 'method').startsWith('padrao'))
    throw invalidInput("its calculation is not the registry's standard one");
  if (!maturity) throw invalidInput('it has no maturity');
  const rate = percent(row, 'rate');
  const hasRate = rate !== undefined && !rate.isZero();
  if (!hasRate && !isFloating(index) && index !== 'NONE') throw invalidInput('its rate is not given');
  const turnsMonthly = !isFloating(index) && !['FIXED', 'NONE', 'CURRENCY'].includes(index);
  if (turnsMonthly && folded(row, 'indexDays') === 'dc')
    throw invalidInput('its index runs pro rata in calendar days');
  const indexPercent = isFloating(index) ? percent(row, 'indexPercent') : new Decimal(100);
  if (!indexPercent) throw invalidInput('its percentage of the index is not given');
  const anniversary = turnsMonthly ? row.optionalText('anniversary') : undefined;
  const amortizations = amortizationsOf(row, maturity);
  const { terms } = defineCreditSecurity({
    ...common(),
    ...(index !== 'NONE' && interestOf(row, maturity)),
    ...(hasRate && dayCountOf(row)),
    maturity,
    rate,
    indexPercent,
    anniversary: anniversary && Number(anniversary),
    amortizations,
  });
  return { ...terms, importedSchedule: amortizations ? 'PREFERRED' : 'REQUIRED' };
}

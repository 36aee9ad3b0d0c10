// The instruments and market data of the benchmarks' book. All of it is invented.
import { calendarAsOf } from '../dist/src/calendar/calendar.js';
import { addDays, addMonths, FIRST_DAY } from '../dist/src/calendar/day.js';
import { defineCreditSecurity } from '../dist/src/instruments/credit/define.js';
import { OWN_TERMS_FROM } from '../dist/src/instruments/credit/terms.js';
import { optionTerms } from '../dist/src/instruments/derivatives/option-input.js';
import { Decimal } from '../dist/src/math/decimal.js';

export const LAST_DAY = '2026-06-11';
const CALENDAR = calendarAsOf('NATIONAL', LAST_DAY);

export const businessDaysUpTo = (count) =>
  CALENDAR.businessDaysIn(CALENDAR.addBusinessDays(LAST_DAY, 1 - count), addDays(LAST_DAY, 1));

const times = (count, make) =>
  Array.from({ length: Math.max(1, Math.round(count)) }, (_, index) => make(index));
const base36 = (index, width) => index.toString(36).toUpperCase().padStart(width, '0');
const version = (code, terms) => ({
  code,
  isin: null,
  name: `Invented ${code}`,
  terms,
  effectiveFrom: FIRST_DAY,
});

/** A figure that wanders around a level, by up to `spread` either way. */
const quoted = (source, field, level, spread, decimals) => ({ source, field, level, spread, decimals });

function federalBonds() {
  const bond = (code, price, rate, spread = 0.03) => ({
    code,
    price,
    quotes: [quoted('ANBIMA', 'RATE', rate, spread, 4)],
  });
  return [
    ...times(12, (index) => bond(`LFT-${addMonths('2027-03-01', index * 6)}`, 19_000, 0.07, 0.002)),
    ...times(14, (index) => bond(`NTN-B-${2028 + index * 2}-08-15`, 4300, 7.8)),
    ...times(12, (index) => bond(`LTN-${addMonths('2027-07-01', index * 6)}`, 700, 14.3)),
    ...times(6, (index) => bond(`NTN-F-${2029 + index * 2}-01-01`, 850, 14.5)),
  ];
}

function futures() {
  return times(40, (index) => ({
    code: `DI1${'FJNV'[index % 4]}${27 + Math.floor(index / 4)}`,
    quotes: [quoted('B3', 'RATE', 14.2 + index / 100, 0.02, 3)],
  }));
}

/** Debentures and CRIs pay twice a year and amortise; bank paper pays all at the end. ANBIMA quotes each. */
function creditSecurity(random, index, firstDay) {
  const startDate = CALENDAR.preceding(addDays(firstDay, -random.whole(30, 1400)));
  const yearsGone = Number(LAST_DAY.slice(0, 4)) - Number(startDate.slice(0, 4));
  const years = yearsGone + random.whole(2, 7);
  const after = (months) => addMonths(startDate, months);
  const schedule = {
    interestRule: { first: after(6), everyMonths: 6 },
    amortizations: [
      { date: after(years * 12 - 12), percent: '50' },
      { date: after(years * 12), percent: '50' },
    ],
  };
  const between = (low, high) => (low + random.next() * (high - low)).toFixed(2);
  const draw = index % 20;
  const terms =
    draw < 8
      ? { kind: 'DEBENTURE', index: 'CDI', rate: between(0.6, 3), ...schedule }
      : draw < 13
        ? { kind: draw < 11 ? 'DEBENTURE' : 'CRI', index: 'IPCA', rate: between(6, 9), ...schedule }
        : draw < 15
          ? { kind: 'DEBENTURE', index: 'CDI', indexPercent: between(102, 118), ...schedule }
          : draw < 18
            ? { kind: 'CDB', index: 'CDI', indexPercent: String(random.whole(100, 115)) }
            : { kind: 'CDB', index: 'FIXED', rate: between(13, 16) };
  const code = `PAPER-${base36(index, 4)}`;
  const defined = defineCreditSecurity({
    code,
    issuer: `Invented issuer ${Math.floor(index / 10)}`,
    startDate,
    maturity: after(years * 12),
    faceValue: '1000',
    ...terms,
  });
  return {
    code,
    price: 1100,
    version: { ...defined, effectiveFrom: OWN_TERMS_FROM },
    quotes: [quoted('ANBIMA', 'RATE', Number(terms.rate ?? terms.indexPercent) + 0.1, 0.05, 4)],
  };
}

function share(random, index) {
  const [code, price] = [`S${base36(index, 3)}3`, random.whole(5, 90)];
  return {
    code,
    price,
    version: version(code, { family: 'LISTED_SECURITY', kind: 'SHARE' }),
    quotes: [
      quoted('B3', 'CLOSE', price, price / 50, 2),
      { ...quoted('B3', 'VOLATILITY', random.whole(20, 60), 1, 2), key: `VOL-${code}` },
    ],
  };
}

/** Six in seven are listed and have a premium. The rest are priced by a model. */
function option(random, index, shares) {
  const [code, underlying, listed] = [`OPTION-${base36(index, 4)}`, random.pick(shares), index % 7 !== 0];
  const terms = optionTerms({
    underlying: underlying.code,
    right: random.pick(['CALL', 'PUT']),
    strike: new Decimal((underlying.price * (0.8 + random.next() * 0.4)).toFixed(2)),
    expiry: CALENDAR.following(addDays(LAST_DAY, random.whole(20, 400))),
    listed,
  });
  const premium = underlying.price / 15;
  return {
    code,
    version: version(code, terms),
    quotes: listed ? [quoted('B3', 'PREMIUM', premium, premium / 20, 2)] : [],
  };
}

function withCheckDigit(digits) {
  const sum = [...digits]
    .reverse()
    .reduce((total, digit, place) => total + Number(digit) * (2 + (place % 8)), 0);
  return `${digits}${sum % 11 < 2 ? 0 : 11 - (sum % 11)}`;
}

function outsideFund(random, index) {
  const [code, price] = [withCheckDigit(withCheckDigit(`${90_000_000 + index}0001`)), 1 + random.next() * 9];
  return { code, price, quotes: [quoted('CVM', 'QUOTA', price, price / 200, 8)] };
}

/** By sort: 45% credit, 32% options, 18% quotas of funds elsewhere, 5% shares, and the federal bonds and DI1 futures. */
export function inventInstruments(random, count, firstDay) {
  const shares = times(count * 0.05, (index) => share(random, index));
  const pools = {
    federal: federalBonds(),
    futures: futures(),
    shares,
    credit: times(count * 0.45, (index) => creditSecurity(random, index, firstDay)),
    options: times(count * 0.32, (index) => option(random, index, shares)),
    outside: times(count * 0.18, (index) => outsideFund(random, index)),
  };
  for (const [sort, pool] of Object.entries(pools)) for (const instrument of pool) instrument.sort = sort;
  return pools;
}

export function dailyFigures(random, instruments, date) {
  return instruments.flatMap(({ code, quotes }) =>
    quotes.map(({ source, key = code, field, level, spread, decimals }) => {
      const value = new Decimal((level + (random.next() * 2 - 1) * spread).toFixed(decimals));
      return { source, key, field, date, value };
    }),
  );
}

/** CDI, SELIC and IPCA from five years before the first day, and the LFT's VNA of each day. */
export function indexFigures(days) {
  const figure = (source, key, field, date, value, period) => ({
    source,
    key,
    field,
    date,
    period,
    value: new Decimal(value),
  });
  const start = addMonths(`${days[0].slice(0, 8)}01`, -60);
  const overnight = CALENDAR.businessDaysIn(start, addDays(LAST_DAY, 1)).flatMap((date, index) => {
    const rate = (12.5 + 2 * Math.sin(Math.floor(index / 32) / 5)).toFixed(2);
    return [figure('B3', 'CDI', 'RATE', date, rate), figure('BCB', 'SELIC', 'RATE', date, rate)];
  });
  const inflation = [];
  for (let month = start, level = 4000; month <= LAST_DAY; month = addMonths(month, 1), level *= 1.004) {
    const released = addDays(addMonths(month, 1), 9);
    inflation.push(figure('ANBIMA', 'IPCA', 'PROJECTION', addDays(month, 9), '0.40', month));
    if (released <= LAST_DAY)
      inflation.push(figure('IBGE', 'IPCA', 'INDEX', released, level.toFixed(2), month));
  }
  const vna = days.map((date, index) =>
    figure('ANBIMA', 'LFT', 'VNA', date, (19_000 * 1.0005 ** (index - days.length)).toFixed(6)),
  );
  return [...overnight, ...inflation, ...vna];
}

// Prices a second through the library, on one core and with a new rate on every call, beside QuantLib
// (Debian's quantlib-python) and a bare loop in doubles. Build first.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import {
  calendarAsOf,
  creditSecurityPrice,
  federalBondPrice,
  inMemorySnapshot,
  optionPremium,
} from '../dist/src/index.js';

const DATE = '2025-02-11';
const CALENDAR = calendarAsOf('NATIONAL', DATE);
const RATES = Array.from({ length: 100_000 }, (_, index) => (5 + index / 10_000).toFixed(4));

/** In CPU time, as the other side is, so that a busy machine distorts neither. */
function perSecond(price) {
  let calls = 0;
  const run = (seconds) => {
    const [start, before] = [process.cpuUsage(), calls];
    const elapsed = () => Object.values(process.cpuUsage(start)).reduce((a, b) => a + b) / 1e6;
    for (let batch = 10; elapsed() < seconds; batch = Math.min(batch * 2, 5000)) {
      for (let index = 0; index < batch; index++) price(RATES[calls++ % RATES.length]);
    }
    return (calls - before) / elapsed();
  };
  run(0.3);
  return run(1);
}

function halfYears(maturity, after) {
  const days = [];
  for (const day = new Date(maturity); day > new Date(after); day.setUTCMonth(day.getUTCMonth() - 6))
    days.unshift(day.toISOString().slice(0, 10));
  return days;
}

function bond(name, target, kind, maturity, face, coupon, vna) {
  const flows = (coupon ? halfYears(maturity, DATE) : [maturity]).map((day) => [
    CALENDAR.businessDays(DATE, day) / 252,
    day === maturity ? face + coupon : coupon,
  ]);
  const price = (rate) => federalBondPrice({ kind, date: DATE, maturity, rate, vna });
  return {
    name,
    target,
    price,
    check: Number(price('10').quotation ?? price('10').unitPrice),
    quantlib: { date: DATE, maturity, face, coupon },
    bare(rate) {
      const force = Math.log1p(Number(rate) / 100);
      return flows.reduce((total, flow) => total + flow[1] * Math.exp(-force * flow[0]), 0);
    },
  };
}

function option(name, model, more) {
  const terms = { underlying: 100, strike: 105, years: 1, volatility: 30, ...more };
  const { underlying, strike, years, volatility, barrierKind, barrier, rebate } = terms;
  const price = (rate) =>
    optionPremium({
      model,
      right: 'CALL',
      underlying,
      strike,
      years,
      volatility,
      barrierKind,
      barrier,
      rebate,
      rate: Number(rate),
    });
  return { name, target: 3, price, check: price('10'), quantlib: terms };
}

const record = (key, date, figures, period = null) => ({
  source: 'B3',
  key,
  date,
  period,
  qualifier: '',
  figures,
  line: 1,
});
// Invented.
const MARKET = inMemorySnapshot({
  records: [
    ...CALENDAR.businessDaysIn('2024-01-02', '2025-02-12').map((date) =>
      record('CDI', date, { RATE: '12.15' }),
    ),
    ...['26', '28', '31'].map((year, index) => record(`DI1F${year}`, DATE, { RATE: `14.${index}` })),
    ...Array.from({ length: 16 }, (_, index) => {
      const month = new Date(Date.UTC(2023, 9 + index)).toISOString().slice(0, 10);
      return record('IPCA', month, { INDEX: String(6700 + 25 * index) }, month);
    }),
  ],
});

function debenture(name, index) {
  const terms = {
    code: 'BENCH1',
    kind: 'DEBENTURE',
    issuer: 'Invented',
    startDate: '2024-01-15',
    maturity: '2031-01-15',
    faceValue: '1000',
    index,
    rate: '5',
    interestDates: halfYears('2031-01-15', '2024-01-15'),
  };
  return { name, price: (rate) => creditSecurityPrice({ terms, date: DATE, rate }, MARKET).unitPrice };
}

const CASES = [
  bond('LTN, 5 years', 3, 'LTN', '2030-01-01', 1000, 0),
  bond('NTN-F, 10 years', 50, 'NTN_F', '2035-01-01', 1000, 48.80885),
  bond('NTN-B, 35 years', 50, 'NTN_B', '2060-08-15', 100, 2.956301, '4403.440464'),
  option('European call', 'BLACK_SCHOLES'),
  option('Barrier call', 'BARRIER', { barrierKind: 'DOWN_OUT', barrier: 80, rebate: 1 }),
  debenture('CDI debenture, 6 years', 'CDI'),
  debenture('IPCA debenture, 6 years', 'IPCA'),
];

const input = JSON.stringify(CASES.flatMap(({ quantlib }) => quantlib ?? []));
const python = spawnSync(
  process.env.PYTHON ?? '/usr/bin/python3',
  [fileURLToPath(new URL('quantlib.py', import.meta.url))],
  { input, encoding: 'utf8' },
);
if (python.status !== 0)
  throw new Error(`QuantLib did not run; install quantlib-python, or set PYTHON.\n${python.stderr ?? ''}`);
const { version, results } = JSON.parse(python.stdout);

const rows = CASES.map(({ name, target, price, check, bare }, index) => {
  const [ours, theirs] = [perSecond(price), results[index]];
  // Both sides must be pricing the same thing. QuantLib's calendar lacks 20 November, hence the slack.
  if (theirs && Math.abs(theirs.atTenPercent / check - 1) > 0.01)
    throw new Error(`${name}: ${check} here, ${theirs.atTenPercent} in QuantLib`);
  const ratio = theirs && ours / theirs.perSecond;
  if (ratio < target) process.exitCode = 1;
  return {
    case: name,
    'a second': Math.round(ours),
    [`QuantLib ${version}`]: theirs && Math.round(theirs.perSecond),
    ratio: ratio && Number(ratio.toFixed(1)),
    target,
    'bare loop is faster by': bare && Number((perSecond(bare) / ours).toFixed(1)),
  };
});
console.table(rows);

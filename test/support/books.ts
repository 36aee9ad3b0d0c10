import { LEDGER } from '../../src/funds/books/ledger.js';
import { entryFor } from '../../src/funds/books/request.js';
import { NO_TERMS } from '../../src/funds/books/terms.js';
import { HOLDINGS } from '../../src/funds/holdings.js';
import { valueFund } from '../../src/funds/valuation.js';
import { replayRequests } from '../../src/funds/valuation-request.js';
import { answer } from '../../src/market/in-memory.js';
import { Decimal } from '../../src/math/decimal.js';
import { DEFAULT_ADMINISTRATOR } from '../../src/policy/administrator.js';
import { REFUSAL } from './client.js';
import { marketOf } from './market.js';

const NUMBERS =
  /^(quantity|price|costs|amount|quotas|quota|rate|monthlyMinimum|spread|benchmarkPercent|initialQuota|cash|receivables|payables|quotasOutstanding)$/;

/** A copy in which the figures are decimals, as the API would hand them over. */
export const withDecimals = (value) =>
  JSON.parse(JSON.stringify(value), (key, item) =>
    NUMBERS.test(key) && item !== null ? new Decimal(item) : item,
  );

export const fee = (rate, more = {}) => ({
  kind: 'ADMINISTRATION',
  name: 'Administration fee',
  rate,
  accrual: 'LINEAR',
  monthlyMinimum: 0,
  paymentDay: 5,
  ...more,
});
export const performanceFee = (more = {}) => ({
  rate: 20,
  benchmark: null,
  benchmarkPercent: 100,
  spread: 0,
  method: 'CLASS',
  chargeMonths: [6, 12],
  paymentDay: 5,
  ...more,
});
export const subclass = (code, more = {}) => ({
  code,
  name: code,
  initialQuota: 1,
  fees: [],
  performance: null,
  dealing: null,
  ...more,
});

/** Rolls an invented fund with no database, and gives each day's valuation with its day in the books. */
export function runBooks({
  from,
  to,
  figures = [],
  facts = {},
  basis = 'CLOSING',
  positions = {},
  balances = {},
  terms = {},
  register = undefined,
  requests = [],
}) {
  const fund = {
    id: 1,
    code: 'F',
    name: 'F',
    cnpj: null,
    administrator: DEFAULT_ADMINISTRATOR,
    basis,
    quotaDecimals: 8,
    quotaRounding: 'TRUNCATE',
    positionRounding: 'TRUNCATE',
  };
  const statement = withDecimals({
    date: from,
    isBooked: true,
    ...{ quotasOutstanding: 1000, cash: 0, receivables: 0, payables: 0, ...balances },
    positions: Object.entries(positions).map(([instrument, quantity]) => ({ instrument, quantity })),
  });
  const whole = withDecimals({ ...NO_TERMS, ...terms });
  const bookings = [{ id: 0, date: from, kind: 'TERMS', terms: whole }];
  if (register) bookings.push({ id: 0, date: from, kind: 'REGISTER', ...withDecimals(register) });
  const answers = [answer(HOLDINGS, () => statement), answer(LEDGER, () => ({ bookings, published: [] }))];
  const market = marketOf(figures, { ...facts, answers });
  for (const [index, request] of withDecimals(requests).entries())
    bookings.push({ id: index + 1, ...entryFor(market, request, whole) });
  const days = replayRequests(market, fund, from, to).map((request) => {
    const { nav, quota, unpriced, positions: lines } = valueFund(market, request);
    return {
      ...request.holdings,
      ...request.books?.day,
      books: request.books,
      date: request.date,
      nav,
      quota,
      unpriced,
      lines,
    };
  });
  return Object.assign(days, { on: (date) => days.find((day) => day.date === date) });
}

export async function book(api, inputs) {
  const query = `mutation ($inputs: [BookingInput!]!) { result: recordBookings(inputs: $inputs) {
    ... on RecordedBookings { recorded bookings { id date conversionDate settlementDate } } ${REFUSAL} } }`;
  return (await api.query(query, { inputs })).result;
}

export const setTerms = (api, input) =>
  api.mutate('setFundTerms', 'FundTermsInput', input, '... on Booking { id }');
export const reverse = (api, fund, id) =>
  api.mutate(
    'reverseBooking',
    'ReverseBookingInput',
    { fund, id, reason: 'a slip' },
    '... on Booking { id reverses }',
  );

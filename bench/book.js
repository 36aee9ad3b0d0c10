// A seeded, invented book of funds for the benchmarks. At size 1 it has 30,000 funds, 3 million positions and
// about 50,000 instruments. Build first.
//   const book = await loadBook(database, { size: 0.1, days: 6 });
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { appendInstruments } from '../dist/src/store/queries/instruments.js';
import { recordObservations } from '../dist/src/workflows/record-observations.js';
import { businessDaysUpTo, dailyFigures, indexFigures, inventInstruments, LAST_DAY } from './book-market.js';

const AUTHOR = 'bench';
const FIGURES_AT_ONCE = 100_000;

/** What each sort of fund draws its positions from, in percent. The rest of a fund's positions are in `most`. */
const STRATEGIES = [
  { most: 'credit', federal: 8, futures: 2 },
  { most: 'credit', federal: 10, shares: 25, options: 15, futures: 3, outside: 7 },
  { most: 'shares', federal: 2, options: 25 },
  { most: 'outside', federal: 10, credit: 30, options: 10 },
];

const fundCode = (index) => `FUND-${String(index).padStart(6, '0')}`;

function randomOf(seed) {
  const generator = xoroshiro128plus(seed);
  const next = () => uniformFloat64(generator);
  const whole = (low, high) => low + Math.floor(next() * (high - low + 1));
  return { next, whole, pick: (items) => items[whole(0, items.length - 1)] };
}

/** The quantity that is worth a few million reais. Quotas come in fractions, and some derivatives are sold. */
function quantityOf(random, { price, sort }) {
  if (sort === 'futures' || sort === 'options')
    return String(random.whole(1, sort === 'futures' ? 20 : 5000) * (random.next() < 0.3 ? -1 : 1));
  const units = (100_000 + random.next() * 5_000_000) / price;
  return sort === 'outside' || sort === 'platform' ? units.toFixed(8) : String(Math.ceil(units));
}

function drawPositions(random, count, poolOf) {
  const held = new Map();
  for (let tries = 0; held.size < count && tries < count * 50; tries++) {
    const pool = poolOf();
    // A few names are in most portfolios, and most are in few.
    const instrument = pool[Math.floor(random.next() ** 2 * pool.length)];
    if (!held.has(instrument.code)) held.set(instrument.code, quantityOf(random, instrument));
  }
  return held;
}

/**
 * Seven funds in ten invest directly; 15% of those also hold a cash fund. Of the rest, most are feeders of direct
 * funds, and some are feeders of feeders, so a close takes four stages.
 */
function* portfolios(random, pools, funds, positions) {
  const direct = Math.ceil(funds * 0.7);
  const feeders = Math.ceil(funds * 0.95);
  const quotas = (from, to) =>
    Array.from({ length: to - from }, (_, index) => ({
      code: `FUND:${fundCode(from + index)}`,
      price: 5,
      sort: 'platform',
    }));
  const cashFunds = quotas(0, Math.ceil(funds / 1000));
  const targets = [quotas(0, Math.ceil(direct / 4)), quotas(direct, direct + Math.ceil(funds / 50))];
  let left = positions - (funds - direct) * 5;
  for (let index = 0; index < funds; index++) {
    if (index >= direct) {
      yield drawPositions(random, 5, () => targets[index < feeders ? 0 : 1]);
      continue;
    }
    const { most, ...shares } = random.pick(STRATEGIES);
    const poolOf = () => {
      let draw = random.next() * 100;
      return pools[Object.keys(shares).find((sort) => (draw -= shares[sort]) < 0) ?? most];
    };
    const average = left / (direct - index);
    const count = Math.max(
      1,
      Math.round(index === direct - 1 ? average : average * (0.2 + random.next() * 1.6)),
    );
    const held = drawPositions(random, count, poolOf);
    if (index >= cashFunds.length && random.next() < 0.15) {
      const cash = random.pick(cashFunds);
      held.set(cash.code, quantityOf(random, cash));
    }
    left -= held.size;
    yield held;
  }
}

/** @returns how many positions it wrote */
async function copyFunds({ sql, record }, count, date, held) {
  const revision = record('load a benchmark book');
  const codes = Array.from({ length: count }, (_, index) => fundCode(index));
  const statements = await sql.rows(
    `WITH added AS (
       INSERT INTO fund (code, normalized_code, name, administrator, basis, quota_decimals, quota_rounding, position_rounding, revision)
       SELECT code, code, 'Invented ' || code, 'DEFAULT', 'CLOSING', 8, 'TRUNCATE', 'TRUNCATE', $3 FROM unnest($1::text[]) AS code
       RETURNING id)
     INSERT INTO holdings (fund_id, date, quotas_outstanding, cash, receivables, payables, revision)
     SELECT id, $2, 50000000 + id % 1000 * 1234.56789, 1000000.25, 0, 15300.1, $3 FROM added ORDER BY id RETURNING id`,
    [codes, date, revision],
  );
  let [fund, positions] = [0, 0];
  async function* lines() {
    for (const portfolio of held) {
      const { id } = statements[fund++];
      positions += portfolio.size;
      yield [...portfolio]
        .map(([code, quantity], index) => `${id}\t${index + 1}\t${code}\t${quantity}\n`)
        .join('');
    }
  }
  await sql.copy('COPY position (holdings_id, ordinal, instrument, quantity) FROM STDIN', lines());
  return { funds: codes, positions };
}

/**
 * Loads the book into an empty database.
 * @param size scales funds and instruments; `funds`, `positions` and `instruments` each override it
 * @param days how many business days, up to `LAST_DAY`, have prices. The holdings are of the first.
 */
export async function loadBook(database, { size = 1, seed = 252, days: dayCount = 6, ...counts } = {}) {
  const { funds = Math.round(30_000 * size), positions = funds * 100, instruments = 50_000 * size } = counts;
  const random = randomOf(seed);
  const days = businessDaysUpTo(dayCount);
  // Quotas of the book's own funds are the rest.
  const pools = inventInstruments(random, instruments * 0.885, days[0]);
  const all = Object.values(pools).flat();
  await database.write(AUTHOR, ({ sql, record }) =>
    appendInstruments(
      sql,
      all.flatMap(({ version }) => version ?? []),
      record('register instrument'),
    ),
  );
  let figures = indexFigures(days);
  for (const date of days) {
    figures = figures.concat(dailyFigures(random, all, date));
    if (figures.length + all.length < FIGURES_AT_ONCE && date !== LAST_DAY) continue;
    await recordObservations(database, AUTHOR, figures, `invented figures up to ${date}`);
    figures = [];
  }
  const loaded = await database.write(AUTHOR, (writer) =>
    copyFunds(writer, funds, days[0], portfolios(random, pools, funds, positions)),
  );
  await database.rows('VACUUM ANALYZE');
  return { ...loaded, days, date: LAST_DAY };
}

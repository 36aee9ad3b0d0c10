// Gives a closed book a past, by copying its rows to earlier days. The figures of its own days do not change.
import { businessDaysUpTo } from './book-market.js';

const DAYS_A_MONTH = 21;

/** The table's columns but its id, and what to copy into each. */
async function copyList(database, table, changes) {
  const columns = await database.rows(
    `SELECT column_name AS name FROM information_schema.columns WHERE table_schema = 'public' AND table_name = $1 AND column_name <> 'id'`,
    [table],
  );
  const names = columns.map(({ name }) => name);
  return `INSERT INTO ${table} (${names}) SELECT ${names.map((name) => changes[name] ?? `t.${name}`)}`;
}

/** Each day gets every instrument's figures and every fund's publication, and each month a statement of holdings. */
export async function addHistory(database, { days, date }, years) {
  const past = businessDaysUpTo(Math.round(years * 252) + days.length).slice(0, -days.length);
  const [observations, publications] = await Promise.all(
    ['observation', 'publication'].map((table) => copyList(database, table, { date: 'day' })),
  );
  const [holdings, positions] = await Promise.all([
    copyList(database, 'holdings', { date: 'day' }),
    copyList(database, 'position', { holdings_id: 'earlier.id' }),
  ]);
  await database.write('bench', async ({ sql, record }) => {
    record('copy a benchmark book to earlier days');
    // A day at a time, so that one key's rows lie scattered as they would in use.
    await sql.rows(
      `CREATE TEMPORARY TABLE daily ON COMMIT DROP AS SELECT * FROM observation WHERE date = '${date}' AND key NOT IN ('CDI', 'SELIC', 'IPCA')`,
    );
    await sql.rows('CREATE TEMPORARY TABLE closed ON COMMIT DROP AS SELECT * FROM publication');
    for (const day of past) {
      await sql.rows(`${observations} FROM daily t, CAST($1 AS date) AS day`, [day]);
      await sql.rows(`${publications} FROM closed t, CAST($1 AS date) AS day`, [day]);
    }
    await sql.rows(`${holdings} FROM unnest($1::date[]) AS day, holdings t`, [
      past.filter((_, index) => index % DAYS_A_MONTH === 0),
    ]);
    await sql.rows(
      `${positions} FROM holdings earlier JOIN holdings own ON own.fund_id = earlier.fund_id AND own.date = $1
       JOIN position t ON t.holdings_id = own.id WHERE earlier.date < $1 ORDER BY earlier.id, t.ordinal`,
      [days[0]],
    );
  });
  await database.rows('VACUUM ANALYZE');
}

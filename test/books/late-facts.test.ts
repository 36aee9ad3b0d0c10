import { expect, it } from 'vitest';
import { useApp } from '../support/app.js';
import { book } from '../support/books.js';

const app = useApp();

it('warns of the codes and issuers that a table names in vain', async () => {
  const warningsOf = async (table) => (await app.api.upload('table.csv', table)).warnings;
  const unknown = (code) => `${code} is no known instrument: check the code, or register it`;
  expect(await warningsOf('from,paper,overdue_since,reason\n2025-02-05,TYPO11,2025-02-05,Unpaid\n')).toEqual([
    unknown('TYPO11'),
  ]);
  expect(
    await warningsOf(
      'date,issuer,paper,agency,rating\n2025-01-15,Nobody,,One,AA\n2025-01-15,,TYPO12,One,AA\n',
    ),
  ).toEqual([unknown('TYPO12'), expect.stringMatching(/^Nobody is no known issuer/i)]);
  expect(await warningsOf('listing,underlying,underlying_per_unit\nTYPO34,TYPO,1\n')).toEqual([
    unknown('TYPO34'),
    unknown('TYPO'),
  ]);
  expect(await warningsOf('instrument,event,ex_date,shares\nTYPO3,SPLIT,2025-02-05,2\n')).toEqual([
    unknown('TYPO3'),
  ]);
});

it('takes back a published coupon that a later default shows was never paid', async () => {
  const { api } = app;
  await api.upload(
    'paper.csv',
    'code,kind,issuer,start_date,maturity,face_value,index,rate,interest_dates,redeemable\nPAPER,DEBENTURE,Acme,2025-02-03,2026-02-03,1000,FIXED,13,2025-02-05,yes\n',
  );
  await api.createFund('F');
  await api.upload(
    'holdings.csv',
    'fund,date,instrument,quantity,quotas,cash\nF,2025-02-03,PAPER,100,1000,10\n',
  );
  await book(api, [{ fund: 'F', date: '2025-02-04', kind: 'EXPENSE', amount: '10', description: 'Audit' }]);
  expect(await api.publish('F', '2025-02-05')).not.toHaveProperty('errorCode');
  const cash = async () => Number((await api.valuation('F', '2025-02-06', 'cash')).cash);
  expect(await cash()).toBeCloseTo(1e5 * (1.13 ** (2 / 252) - 1), 1);
  const status = await api.upload(
    'defaults.csv',
    'from,paper,overdue_since,frozen_on,reason\n2025-02-06,PAPER,2025-02-05,2025-02-04,Unpaid\n',
  );
  expect(status.warnings).toEqual([]);
  expect(await cash()).toBe(0);
});

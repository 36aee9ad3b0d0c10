import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ALTERNATIVE_DEMO } from '../../src/demo/alternatives/index.js';
import { federalBonds } from '../../src/demo/federal-bonds.js';
import { marketData } from '../../src/demo/market.js';
import { shares } from '../../src/demo/shares.js';
import { useApp } from '../support/app.js';
import { figure } from '../support/market.js';
import { DAY, dollar } from './support.js';

describe('through the API', () => {
  const app = useApp();
  const register = (type, code, terms) =>
    app.api.mutate(
      `register${type}`,
      `${type}Input`,
      { code, name: code, terms },
      '... on InstrumentRegistration { instrument { __typename code } }',
    );
  const appraise = (input) =>
    app.api.mutate(
      'recordAppraisal',
      'AppraisalInput',
      {
        instrument: 'co',
        baseDate: '2025-12-31',
        effectiveFrom: '2026-01-02',
        appraiser: 'A',
        units: '100',
        ...input,
      },
      '... on Appraisal { instrument value }',
    );

  it('registers each family, and values a fund that holds them', async () => {
    const { api } = app;
    expect(await register('OffshoreSecurity', 'INC', { kind: 'SHARE', currency: 'usd' })).toEqual({
      instrument: { __typename: 'OffshoreSecurity', code: 'INC' },
    });
    await register('OffshoreSecurity', 'ES', {
      kind: 'FUTURE',
      currency: 'USD',
      multiplier: '50',
      expiry: '2026-12-18',
    });
    await register('OffshoreBond', 'BOND', {
      currency: 'USD',
      faceValue: '1000',
      couponRate: '7.2',
      issueDate: '2024-03-15',
      maturity: '2031-03-15',
      amortisations: [{ date: '2030-03-15', percent: '50' }],
      calls: [{ date: '2029-03-15', percent: '101' }],
    });
    await register('PrivateAsset', 'CO', { kind: 'COMPANY', fiscalYearEndMonth: 12 });
    await register('FundQuota', 'FIP', { kind: 'FIP' });
    expect(await appraise({ technique: 'MULTIPLE', amount: '200', multiple: '7.5' })).toEqual({
      instrument: 'CO',
      value: '15',
    });
    await api.record([
      dollar(DAY),
      figure('VENDOR', 'INC', 'CLOSE', DAY, '200'),
      figure('VENDOR', 'ES', 'SETTLEMENT', '2026-06-09', '6000'),
      figure('VENDOR', 'ES', 'SETTLEMENT', DAY, '5998'),
      figure('VENDOR', 'BOND', 'CLOSE', DAY, '100'),
      figure('ADMIN', 'FIP', 'QUOTA', '2026-04-30', '30'),
    ]);
    await api.createFund('MASTER', { cnpj: '12.ABC.345/01DE-35' });
    await api.hold('MASTER', DAY, { INC: '1', ES: '2', BOND: '1', CO: '10', FIP: '3' });
    // 1000 − 1000 + 5085 + 150 + 90
    expect(await api.publish('MASTER', DAY)).toMatchObject({ nav: '5325', value: '5.325' });
  });

  it("gives a feeder its master's publication, by CNPJ or code, and follows a restatement", async () => {
    const { api } = app;
    await api.createFund('FEEDER');
    await api.hold('FEEDER', DAY, { '12.ABC.345/01DE-35': '100', 'fund:master': '100' });
    expect(await api.valuation('FEEDER', DAY, 'nav')).toEqual({ nav: '1065' });
    await api.record([figure('VENDOR', 'INC', 'CLOSE', DAY, '400')]);
    expect(await api.valuation('FEEDER', DAY, 'nav')).toEqual({ nav: '1065' });
    await api.restate('MASTER', DAY, 'The vendor corrected a close');
    expect(await api.valuation('FEEDER', DAY, 'nav')).toEqual({ nav: '1265' });
  });

  it('refuses what the rules bar, and serves appraisals, opinions and duties', async () => {
    const { api } = app;
    expect((await appraise({ technique: 'EQUITY_METHOD', amount: '1' })).message).toContain(
      'may not use the equity method',
    );
    expect((await appraise({ instrument: 'INC', technique: 'REPORT', amount: '1' })).message).toContain(
      'only a private asset',
    );
    expect((await register('OffshoreSecurity', 'X', { kind: 'CALL', currency: 'USD' })).errorCode).toBe(
      'INVALID_INPUT',
    );
    const opine = (baseDate) =>
      api.mutate(
        'recordAppraisalOpinion',
        'AppraisalOpinionInput',
        { instrument: 'CO', baseDate, date: DAY, conclusion: 'AGREES', reason: 'Sound' },
        '... on AppraisalOpinion { conclusion }',
      );
    expect((await opine('2025-11-30')).errorCode).toBe('NOT_FOUND');
    await opine('2025-12-31');
    expect(
      await api.query(`{ appraisals(instrument: "CO") { technique multiple opinion { reason } }
        instrument(code: "CO") { ... on PrivateAsset { terms { kind } duties(from: "2026-06-01", to: "2026-06-30") { kind dueOn } } } }`),
    ).toEqual({
      appraisals: [{ technique: 'MULTIPLE', multiple: '7.5', opinion: { reason: 'Sound' } }],
      instrument: {
        terms: { kind: 'COMPANY' },
        duties: [{ kind: 'GOVERNANCE_REVIEW', dueOn: '2026-06-30' }],
      },
    });
  });

  it("keeps a listing's details when the listing is registered again", async () => {
    const { api } = app;
    const list = (name) =>
      api.mutate(
        'registerListedSecurity',
        'ListedSecurityInput',
        { code: 'INCO34', name, kind: 'BDR' },
        '__typename',
      );
    const link = (underlying) =>
      api.mutate(
        'recordListingDetails',
        'ListingDetailsInput',
        { listing: 'inco34', underlying, underlyingPerUnit: '0.1' },
        '... on ListingDetails { listing }',
      );
    await list('Inc');
    expect((await link('NOSUCH')).errorCode).toBe('NOT_FOUND');
    await link('INC');
    await list('Inc DRN');
    expect(await api.price('INCO34', DAY)).toEqual({ value: '200', method: 'underlying-price' });
    expect(
      await api.query('{ instrument(code: "INCO34") { ... on ListedSecurity { details { underlying } } } }'),
    ).toEqual({ instrument: { details: { underlying: 'INC' } } });
  });

  it('imports every template', async () => {
    for (const name of [
      'invested-funds',
      'offshore-securities',
      'offshore-bonds',
      'private-assets',
      'appraisals',
      'listing-details',
    ]) {
      const reply = await app.api.upload(
        `${name}.csv`,
        readFileSync(new URL(`../../examples/${name}.csv`, import.meta.url)),
      );
      expect(reply.status, JSON.stringify(reply)).toBeLessThan(300);
    }
    // Two flows worth 1,000,000 each, a perpetuity of 10,250,000 and debt of 2,000,000, for 100,000 shares.
    expect(await app.api.price('EX-LOGISTICS', DAY)).toEqual({ value: '102.5', method: 'fair-value' });
    expect(await app.api.price('EX-WAREHOUSE', DAY)).toEqual({ value: '16000', method: 'fair-value' });
    expect(await app.api.price('EX-MASTER', DAY)).toEqual({ value: '6.325', method: 'fund-quota' });
  });
});

describe('the demo', () => {
  const app = useApp();

  it('publishes a fund of funds from its own funds', async () => {
    for (const part of [federalBonds, shares, marketData, ...ALTERNATIVE_DEMO]) await part.load(app.database);
    const methods = async (fund) =>
      JSON.stringify(
        await app.api.valuation(
          fund,
          '2026-06-12',
          'positions { nodes { price { ... on Price { method } } } }',
        ),
      )
        .match(/(?<="method":")[\w-]+/g)
        .sort();
    expect(await methods('CARNAUBA')).toEqual(['fund-quota', 'fund-quota', 'fund-quota', 'last-fund-quota']);
    expect(await methods('MANDACARU')).toEqual([
      'right-call',
      'underlying-price',
      'vendor-quote',
      'vendor-quote',
    ]);
  });
});

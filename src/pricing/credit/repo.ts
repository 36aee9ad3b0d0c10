import { z } from 'zod';
import { missing, notApplicable } from '../../market/unavailable.js';
import { Decimal, round, truncate, ZERO } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import { weakestLevel } from '../mark.js';
import { defineMethod } from '../method.js';
import { contractOf, parOf, priceAtSpread, rateFromPrice } from './engine.js';
import { priceOfVariant } from './variant.js';

const PREMIUM_SUBJECT = 'REPO:LIQUIDITY';

function liquidityPremium(premium: number | 'COMMITTEE', { decisions, trace }: PricingContext): Decimal {
  if (premium !== 'COMMITTEE') return new Decimal(premium);
  const decision = decisions('SPREAD', PREMIUM_SUBJECT).at(-1);
  if (!decision?.value) throw missing(`no committee has set a SPREAD for ${PREMIUM_SUBJECT}`);
  trace?.decision(decision);
  return decision.value;
}

export const termRepo = defineMethod({
  code: 'term-repo',
  description:
    "A repo discounted on the curve. What public collateral does not cover is priced as the counterparty's CDB; the fund's own borrowing takes no spread.",
  families: ['CREDIT_SECURITY'],
  parameters: z.strictObject({
    /** In percent a year, or COMMITTEE for the SPREAD decided for REPO:LIQUIDITY. */
    liquidityPremium: z.union([z.number().gt(-100), z.literal('COMMITTEE')]).default(0),
    /** Prices all that the fund lends as a CDB, whatever the collateral. */
    ignoreCollateral: z.boolean().default(false),
  }),
  price(paper, context, parameters) {
    const { repo, ...contract } = contractOf(paper, context.market);
    if (!repo) throw notApplicable('it is not a repo');
    const isSecured = repo.collateral === 'PUBLIC' && !parameters.ignoreCollateral;
    const covered = new Decimal(repo.borrowing ? 100 : isSecured ? (repo.coveredPercent ?? 100) : 0);
    const onCurve = covered.isZero()
      ? undefined
      : priceAtSpread(
          paper,
          repo.borrowing ? ZERO : liquidityPremium(parameters.liquidityPremium, context),
          context,
        );
    if (onCurve && covered.eq(100)) return { ...onCurve, source: 'MODEL', fairValueLevel: 'LEVEL_2' };

    const deposit = priceOfVariant(
      paper,
      { ...contract, kind: 'CDB' },
      "value as the counterparty's CDB",
      context,
    );
    const [secured, uncovered] = [onCurve?.value ?? ZERO, new Decimal(100).minus(covered)];
    const value = truncate(secured.times(covered).plus(deposit.value.times(uncovered)).div(100), 6);
    context.trace?.step(
      'PU with its collateral',
      `T6(${onCurve ? `${covered.toFixed()}% × ${secured.toFixed()} + ` : ''}${uncovered.toFixed()}% × ${deposit.value.toFixed()})`,
      value,
    );
    return {
      value,
      rate: round(rateFromPrice(paper, value, context), 4),
      par: parOf(paper, { ...context, trace: undefined }).par,
      source: deposit.source,
      fairValueLevel: weakestLevel(deposit.fairValueLevel, 'LEVEL_2'),
    };
  },
});

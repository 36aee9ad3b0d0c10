import { round, type Decimal } from '../../math/decimal.js';
import { toDouble } from '../../math/scaled.js';
import { contractOf, type CreditPaper } from './contract.js';
import { ResolvedPaper, type EngineContext } from './resolved-paper.js';

// A *rate* is in the paper's own quoting (see `quotingOf`). A *spread* is in percent a year over the paper's
// base curve, and so compares across papers. Everything here throws `Unavailable` for a paper without terms,
// one that is not alive, or a missing index or curve. Only prices and `parOf` write to the lineage.

export { contractOf, type CreditPaper, type EngineContext };
export { baseCurveOf } from './resolved-paper.js';

/** Spreads into a `Mark`. */
export interface CreditPrice {
  value: Decimal;
  /** In the paper's own quoting. */
  rate: Decimal;
  par: Decimal;
  warnings: readonly string[];
}

export function resolvePaper(paper: CreditPaper, context: EngineContext): ResolvedPaper {
  return new ResolvedPaper(contractOf(paper, context.market), context);
}

function quietly(paper: CreditPaper, { market, date, curve }: EngineContext): ResolvedPaper {
  return resolvePaper(paper, { market, date, curve });
}

/** PU par, with the contract's rate as `rate`. It needs no curve. */
export function parOf(paper: CreditPaper, context: EngineContext): CreditPrice {
  const { accrual, contractRate } = resolvePaper(paper, context);
  return { value: accrual.par, rate: contractRate, par: accrual.par, warnings: accrual.warnings };
}

export function priceAtRate(paper: CreditPaper, rate: Decimal, context: EngineContext): CreditPrice {
  const resolved = resolvePaper(paper, context);
  const { par, warnings } = resolved.accrual;
  return { value: resolved.price(resolved.atRate(toDouble(rate))), rate, par, warnings };
}

/** Its `rate` is the one, R4, that is equivalent in the paper's own quoting. */
export function priceAtSpread(paper: CreditPaper, spread: Decimal, context: EngineContext): CreditPrice {
  const resolved = resolvePaper(paper, context);
  const { par, warnings } = resolved.accrual;
  const value = resolved.price(resolved.overCurve()(spread.toNumber()));
  return {
    value,
    rate: round(resolved.isQuotedOverCurve ? spread : resolved.rateFor(value), 4),
    par,
    warnings,
  };
}

export function rateFromPrice(paper: CreditPaper, price: Decimal, context: EngineContext): Decimal {
  return quietly(paper, context).rateFor(price);
}

export function spreadFromPrice(paper: CreditPaper, price: Decimal, context: EngineContext): Decimal {
  return quietly(paper, context).spreadFor(price);
}

export function spreadFromRate(paper: CreditPaper, rate: Decimal, context: EngineContext): Decimal {
  const resolved = quietly(paper, context);
  return resolved.isQuotedOverCurve
    ? rate
    : resolved.spreadFor(resolved.price(resolved.atRate(rate.toNumber())));
}

export function rateFromSpread(paper: CreditPaper, spread: Decimal, context: EngineContext): Decimal {
  const resolved = quietly(paper, context);
  return resolved.isQuotedOverCurve
    ? spread
    : resolved.rateFor(resolved.price(resolved.overCurve()(spread.toNumber())));
}

/** Macaulay duration in years of 252 business days, at a rate (default: the contract's). */
export function durationOf(paper: CreditPaper, context: EngineContext, rate?: Decimal): Decimal {
  const resolved = quietly(paper, context);
  return resolved.duration(resolved.atRate((rate ?? resolved.contractRate).toNumber()));
}

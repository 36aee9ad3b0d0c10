import type { Day } from '../../calendar/day.js';
import { isFloating, quotingOf, type CreditSecurityTerms } from '../../instruments/credit/terms.js';
import { isOfFamily, type Instrument } from '../../instruments/instrument.js';
import { findInstrument } from '../../market/instruments.js';
import type { Snapshot } from '../../market/snapshot.js';
import { round, type Decimal } from '../../math/decimal.js';
import type { MarketContext } from '../context.js';
import {
  baseCurveOf,
  contractOf,
  priceAtRate,
  priceAtSpread,
  rateFromPrice,
  spreadFromPrice,
  spreadFromRate,
  type CreditPrice,
} from '../credit/engine.js';
import type { Mark, Warning } from '../mark.js';

// A paper's *premium* is what is carried from one day to another. For floating paper it is its own rate,
// 108% of CDI or CDI + 1.6%, which moves with CDI by itself. For any other it is its spread over its curve.

export type Paper = Instrument<CreditSecurityTerms>;

/** What the market said of a paper on one day: a rate in its own quoting, or a PU. */
export type Evidence = { date: Day } & ({ rate: Decimal } | { price: Decimal });

export function paperOn(market: Snapshot, code: string, date: Day): Paper | undefined {
  const found = findInstrument(market, code, date);
  return found && isOfFamily(found, 'CREDIT_SECURITY') ? found : undefined;
}

/** The curves of the day that a figure is of. An opening quota has no later ones than its own for a deal of its day. */
export function contextOf(day: Day, context: MarketContext): MarketContext {
  return day === context.date ? context : context.on(day);
}

function asOf(paper: Paper, day: Day, context: MarketContext, needsCurve: boolean): [Paper, MarketContext] {
  const [then, curves] = [paperOn(context.market, paper.code, day) ?? paper, contextOf(day, context)];
  // The curve first, or the paper would be accrued anew each time that the curve waits for its figures.
  if (needsCurve) curves.curve(baseCurveOf(contractOf(then, context.market)));
  return [then, curves];
}

/** R4. */
export function rateIn(evidence: Evidence, paper: Paper, context: MarketContext): Decimal {
  if ('rate' in evidence) return evidence.rate;
  const [then, curves] = asOf(paper, evidence.date, context, isFloating(paper.terms.index));
  return round(rateFromPrice(then, evidence.price, curves), 4);
}

/** Over the curve of the evidence's own day, R4. */
export function spreadIn(evidence: Evidence, paper: Paper, context: MarketContext): Decimal {
  const [then, curves] = asOf(
    paper,
    evidence.date,
    context,
    'price' in evidence || quotingOf(paper.terms) !== 'SPREAD',
  );
  return round(
    'rate' in evidence
      ? spreadFromRate(then, evidence.rate, curves)
      : spreadFromPrice(then, evidence.price, curves),
    4,
  );
}

export function premiumIn(evidence: Evidence, paper: Paper, context: MarketContext): Decimal {
  return (isFloating(paper.terms.index) ? rateIn : spreadIn)(evidence, paper, context);
}

export function premiumName({ terms }: Paper): string {
  return quotingOf(terms) === 'PERCENT_OF_INDEX' ? `Percent of ${terms.index ?? 'CDI'}` : 'Spread';
}

export function describe(evidence: Evidence): string {
  const what =
    'rate' in evidence ? `the rate ${evidence.rate.toFixed()}` : `the PU ${evidence.price.toFixed()}`;
  return `${what} of ${evidence.date}`;
}

/** @param formula how the premium was reached, for the lineage */
export function priceAtPremium(
  paper: Paper,
  premium: Decimal,
  formula: string,
  context: MarketContext,
): CreditPrice {
  const rounded = round(premium, 4);
  context.trace?.step(premiumName(paper), formula, rounded);
  return (isFloating(paper.terms.index) ? priceAtRate : priceAtSpread)(paper, rounded, context);
}

/** For a spread that comes from elsewhere than the paper itself. */
export function priceOverCurve(
  paper: Paper,
  spread: Decimal,
  formula: string,
  context: MarketContext,
): CreditPrice {
  const rounded = round(spread, 4);
  context.trace?.step('Spread', formula, rounded);
  return priceAtSpread(paper, rounded, context);
}

/** A price before it has a source and a level. */
export type WarnedPrice = Pick<Mark, 'value' | 'rate' | 'par'> & { warnings: readonly Warning[] };

export function warned(price: WarnedPrice, ...warnings: (Warning | false | undefined)[]): WarnedPrice {
  return { ...price, warnings: [...warnings.flatMap((given) => (given ? [given] : [])), ...price.warnings] };
}

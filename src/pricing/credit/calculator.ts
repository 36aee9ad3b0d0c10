import { parseDay, type Day } from '../../calendar/day.js';
import { defineCreditSecurity } from '../../instruments/credit/define.js';
import type { CreditSecurityInput } from '../../instruments/credit/input.js';
import type { Quoting } from '../../instruments/credit/terms.js';
import { Trace, type CalculationStep, type CashFlow } from '../../market/trace.js';
import { round, type Decimal } from '../../math/decimal.js';
import { parseDecimal } from '../../math/parse-decimal.js';
import { invalidInput } from '../../math/refusal.js';
import { resolvePaper, type CreditPaper, type EngineContext } from './engine.js';

/** At most one of these. With none, the paper is priced at its contract rate. */
export interface CreditQuote<T = Decimal> {
  /** In the paper's own quoting. */
  rate?: T | null | undefined;
  /** In percent a year over its base curve. */
  spread?: T | null | undefined;
  unitPrice?: T | null | undefined;
}

export interface CreditCalculation {
  unitPrice: Decimal;
  rate: Decimal;
  quoting: Quoting;
  par: Decimal;
  percentOfPar: Decimal;
  vna: Decimal;
  accruedInterest: Decimal;
  /** Macaulay, in years of 252 business days. */
  duration: Decimal;
  /** The reais that one unit loses when its spread widens by 0.01 points. */
  spreadSensitivity: Decimal;
  cashFlows: readonly CashFlow[];
  steps: readonly CalculationStep[];
  warnings: readonly string[];
}

/** Terms that are not registered, and so take nothing from a registered paper of the same code. */
export function paperFromInput(input: unknown): CreditPaper {
  const { code, terms } = defineCreditSecurity(input);
  return { code, terms: { prepayments: [], ...terms } };
}

export function calculateCredit(
  paper: CreditPaper,
  { rate, spread, unitPrice }: CreditQuote,
  context: EngineContext,
): CreditCalculation {
  if ([rate, spread, unitPrice].filter((given) => given != null).length > 1)
    throw invalidInput('give only one of a rate, a spread and a unit price');
  const trace = new Trace();
  const resolved = resolvePaper(paper, { ...context, trace });
  const ownRate = unitPrice ? resolved.rateFor(unitPrice) : (rate ?? resolved.contractRate);
  const discounting = spread ? resolved.overCurve()(spread.toNumber()) : resolved.atRate(ownRate.toNumber());
  const computed = resolved.price(discounting);
  if (computed.isZero()) throw invalidInput('at so high a rate the paper is worth less than a millionth');
  const price = unitPrice ?? computed;
  const { par, vna, interest, warnings } = resolved.accrual;
  return {
    unitPrice: price,
    rate: spread ? (resolved.isQuotedOverCurve ? spread : resolved.rateFor(price)) : ownRate,
    quoting: resolved.quoting,
    par,
    percentOfPar: round(price.div(par).times(100), 6),
    vna,
    accruedInterest: interest,
    duration: resolved.duration(discounting),
    spreadSensitivity: resolved.spreadSensitivity(discounting),
    cashFlows: trace.cashFlows,
    steps: trace.steps,
    warnings,
  };
}

export interface CreditCalculationInput extends CreditQuote<string> {
  terms: CreditSecurityInput;
  /** YYYY-MM-DD. */
  date: string;
}

export function parseCalculationInput(input: CreditCalculationInput): {
  paper: CreditPaper;
  date: Day;
  quote: CreditQuote;
} {
  const [rate, spread, unitPrice] = [input.rate, input.spread, input.unitPrice].map((text) =>
    text == null ? undefined : parseDecimal(text),
  );
  return {
    paper: paperFromInput(input.terms),
    date: parseDay(input.date),
    quote: { rate, spread, unitPrice },
  };
}

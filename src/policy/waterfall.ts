import type { Day } from '../calendar/day.js';
import { normalizeCode } from '../instruments/identifiers.js';
import { whyNotAlive, type Instrument } from '../instruments/instrument.js';
import { CALENDAR_EXCEPTIONS, calendarOn } from '../market/calendars.js';
import { findInstrument } from '../market/instruments.js';
import type { Snapshot } from '../market/snapshot.js';
import { Trace } from '../market/trace.js';
import { invalidData, Unavailable } from '../market/unavailable.js';
import { present } from '../math/collections.js';
import { quoted, Refusal } from '../math/refusal.js';
import type { Mark, Pricer, PricingContext } from '../pricing/method.js';
import { METHODS } from '../pricing/registry.js';
import { assetClassOf } from './asset-class.js';
import type { Policy, PolicyStep, QuotaBasis } from './policy.js';
import type { Attempt, PriceResult, Unpriced } from './price.js';

export interface PricingRequest {
  policy: Policy;
  date: Day;
  basis: QuotaBasis;
}

const pricers = new WeakMap<PolicyStep, Pricer>();

function pricerOf(step: PolicyStep): Pricer {
  let pricer = pricers.get(step);
  if (!pricer) {
    const { method, ...parameters } = step;
    pricer = present(METHODS.get(method), `the method ${method}`).configure(parameters);
    pricers.set(step, pricer);
  }
  return pricer;
}

function tryStep(step: PolicyStep, instrument: Instrument, context: PricingContext): Mark | Unavailable {
  try {
    return pricerOf(step)(instrument, context);
  } catch (error) {
    if (error instanceof Unavailable) return error;
    // A formula that refuses its input was given a bad figure by the market data.
    if (error instanceof Refusal) return invalidData(error.message);
    throw error;
  }
}

function unpriced(code: string, date: Day, reason: string, attempts: readonly Attempt[] = []): Unpriced {
  return { priced: false, code, date, reason, attempts };
}

function runSteps(
  market: Snapshot,
  instrument: Instrument,
  { policy, date, basis }: PricingRequest,
): PriceResult {
  const calendar = calendarOn(market, 'NATIONAL', date);
  if (!calendar.isBusinessDay(date)) return unpriced(instrument.code, date, `${date} is not a business day`);
  const ended = whyNotAlive(instrument.terms, date);
  if (ended) return unpriced(instrument.code, date, ended);
  const marketDate = basis === 'OPENING' ? calendar.addBusinessDays(date, -1) : date;
  const context: PricingContext = { market, date, marketDate };

  const attempts: Attempt[] = [];
  for (const step of policy.steps[assetClassOf(instrument.terms)]) {
    const { method } = step;
    const mark = tryStep(step, instrument, context);
    if (mark instanceof Unavailable) {
      attempts.push({ method, used: false, reason: mark.message, cause: mark.cause });
      continue;
    }
    const [first] = attempts;
    attempts.push({ method, used: true });
    return {
      ...mark,
      priced: true,
      instrument,
      date,
      method,
      isFallback: first !== undefined,
      warnings: [
        ...(first ? [`${first.method} was passed over: ${first.reason ?? ''}.`] : []),
        ...(mark.warnings ?? []),
      ],
      explain() {
        const trace = new Trace();
        pricerOf(step)(instrument, { ...context, trace });
        return {
          policy: { code: policy.code, version: policy.version },
          attempts,
          inputs: trace.inputs,
          steps: trace.steps,
          cashFlows: trace.cashFlows,
        };
      },
    };
  }
  const firstReason = attempts[0]?.reason ?? 'it lists no step for this asset class';
  return unpriced(
    instrument.code,
    date,
    `no step of the policy ${policy.code} gave a price: ${firstReason}`,
    attempts,
  );
}

/** Prices an instrument by the first step of the policy that can. The result is kept for the snapshot's life. */
export function priceOf(market: Snapshot, codeOrIsin: string, request: PricingRequest): PriceResult {
  const { policy, date, basis } = request;
  return market.memo(`price ${policy.code} ${policy.version} ${date} ${basis} ${codeOrIsin}`, () => {
    market.want(CALENDAR_EXCEPTIONS, null);
    const instrument = findInstrument(market, codeOrIsin, date);
    if (!instrument)
      return unpriced(codeOrIsin, date, `there is no instrument ${quoted(normalizeCode(codeOrIsin))}`);
    return instrument.code === codeOrIsin
      ? runSteps(market, instrument, request)
      : priceOf(market, instrument.code, request);
  });
}

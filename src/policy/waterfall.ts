import type { Day } from '../calendar/day.js';
import { normalizeCode } from '../instruments/identifiers.js';
import { ASSET_CLASSES, assetClassOf, whyNotAlive, type Instrument } from '../instruments/instrument.js';
import type { Lot } from '../instruments/lot.js';
import { CALENDAR_EXCEPTIONS, calendarOn } from '../market/calendars.js';
import { DECISIONS, type Decision, type DecisionKind } from '../market/decision.js';
import { findInstrument } from '../market/instruments.js';
import { isInDefault } from '../market/issuers/defaults.js';
import type { Snapshot } from '../market/snapshot.js';
import { Trace } from '../market/trace.js';
import { missing, Unavailable } from '../market/unavailable.js';
import { quoted } from '../math/refusal.js';
import type { MarketContext, PricingContext } from '../pricing/context.js';
import { prefixed, summarize, type Mark } from '../pricing/mark.js';
import { ADJUSTMENT_REGISTRY, METHODS } from '../pricing/registry.js';
import { DEFAULT_ADMINISTRATOR } from './administrator.js';
import { Drawn, marketContext, requestKey, type PricingRequest } from './market-context.js';
import { POLICY_SUBJECT } from './policies.js';
import type { PolicyStep } from './policy.js';
import { figuresOf, type Attempt, type PriceResult, type Unpriced } from './price.js';
import { fallbackWarnings, firstThatServes, functionOf, tryStep, whyNone } from './steps.js';

export type { PricingRequest };

/** One thing to price. */
interface Case extends PricingRequest {
  instrument: Instrument;
  lot?: Lot | undefined;
  isPart?: boolean;
}

const WIDE_SUBJECTS = [POLICY_SUBJECT, ...ASSET_CLASSES.map((assetClass) => `CLASS:${assetClass}`)];
const COMMITTEE_PRICE: PolicyStep = { method: 'committee-price' };
const COMMITTEE_HAIRCUT: PolicyStep = { method: 'committee-haircut' };

function unpriced(code: string, date: Day, reason: string, attempts: readonly Attempt[] = []): Unpriced {
  return { priced: false, code, date, reason, attempts };
}

function decisionsOn(
  market: Snapshot,
  kind: DecisionKind,
  subject: string,
  { date, administrator = DEFAULT_ADMINISTRATOR }: PricingRequest,
): Decision[] {
  const ofKind = market
    .read(DECISIONS, { administrator, subject, date })
    .filter((decision) => decision.kind === kind);
  return [...new Map(ofKind.map((decision) => [decision.term, decision])).values()];
}

/** A haircut for the size of a holding says nothing of what the asset is worth to an option or a forward on it. */
function priceOfPart(market: Snapshot, part: string | Instrument, request: PricingRequest): PriceResult {
  if (typeof part !== 'string') return priceCase(market, { ...request, instrument: part, isPart: true });
  const price = priceOf(market, part, request);
  return price.priced && price.liquidityHaircut ? priceOfPart(market, price.instrument, request) : price;
}

function pricingContext(market: Snapshot, item: Case, drawn: Drawn): PricingContext {
  const { lot, isPart, policy, date, basis, administrator } = item;
  const own = { policy, date, basis, administrator };
  const context = marketContext(market, own, drawn);
  // Assigned rather than spread, which is many times slower, and this runs for every step of every price.
  return Object.assign<MarketContext, Omit<PricingContext, keyof MarketContext>>(context, {
    lot,
    isPart,
    decisions: (kind, subject) => decisionsOn(market, kind, subject, own),
    priceOf(other, role, on) {
      const request: PricingRequest = on === undefined ? own : { ...own, date: on, basis: 'CLOSING' };
      const price = priceOfPart(market, other, request);
      if (!price.priced)
        throw missing(`its ${role}, ${price.code}, has no price on ${price.date}: ${price.reason}`);
      const { code } = price.instrument;
      for (const warning of price.warnings) drawn.warnings.add(`${code}: ${warning}`);
      // A fixing of the past, such as a swap's first price, does not age today's.
      if (price.oldestFigure && (on === undefined || on >= context.marketDate))
        drawn.carried.push(prefixed(code, price.oldestFigure));
      if (drawn.trace)
        drawn.parts.set(`${role} ${code} ${price.date}`, {
          role,
          price: figuresOf(price),
          lineage: price.explain(),
        });
      return price;
    },
  });
}

/** What a method would get, for work other than pricing, such as finding what an instrument pays. */
export function contextFor(
  market: Snapshot,
  instrument: Instrument,
  request: PricingRequest,
  lot?: Lot,
): PricingContext {
  return pricingContext(market, { ...request, instrument, lot }, new Drawn());
}

function runStep(market: Snapshot, item: Case, step: PolicyStep, drawn: Drawn): Mark {
  return functionOf(step, METHODS)(item.instrument, pricingContext(market, item, drawn));
}

function adjust(market: Snapshot, item: Case, gross: Mark, drawn: Drawn): Mark {
  const context = pricingContext(market, item, drawn);
  return [...item.policy.adjustments, COMMITTEE_HAIRCUT].reduce((mark, step) => {
    const adjusted = functionOf(step, ADJUSTMENT_REGISTRY)(mark, item.instrument, context);
    return adjusted ? { grossValue: gross.value, ...adjusted } : mark;
  }, gross);
}

/** The steps that the committee put before the policy's own, for the instrument and then for its class. */
function decidedSteps(market: Snapshot, item: Case): Map<PolicyStep, Decision> {
  const subjects = [item.instrument.code, `CLASS:${assetClassOf(item.instrument.terms)}`];
  const decisions = market.map(subjects, (subject) => decisionsOn(market, 'METHOD', subject, item)).flat();
  return new Map(decisions.map((decision) => [JSON.parse(decision.text ?? '') as PolicyStep, decision]));
}

function priceCase(market: Snapshot, item: Case): PriceResult {
  const { instrument, policy, date } = item;
  const { code, terms } = instrument;
  const calendar = calendarOn(market, 'NATIONAL', date);
  if (!calendar.isBusinessDay(date)) return unpriced(code, date, `${date} is not a business day`);
  const isDecided = decisionsOn(market, 'PRICE', code, item).length > 0;
  const ended = isDecided ? undefined : whyNotAlive(terms, date, calendar);
  if (ended && !isInDefault(market, code, date)) return unpriced(code, date, ended);

  const decided = decidedSteps(market, item);
  const ofPolicy = decisionsOn(market, 'POLICY', POLICY_SUBJECT, item).find(
    ({ text }) => text === policy.code,
  );
  const outcome = firstThatServes(
    isDecided ? [COMMITTEE_PRICE] : [...decided.keys(), ...policy.steps[assetClassOf(terms)]],
    (step) => {
      const drawn = new Drawn();
      return { drawn, gross: runStep(market, item, step, drawn) };
    },
  );
  const { attempts, used } = outcome;
  if (!used)
    return unpriced(
      code,
      date,
      `no step of the policy ${policy.code} gave a price: ${whyNone(outcome)}`,
      attempts,
    );

  const {
    step,
    result: { drawn, gross },
  } = used;
  // The committee's price is final: it has already weighed what an adjustment would.
  const finish = (mark: Mark, into: Drawn): Mark => (isDecided ? mark : adjust(market, item, mark, into));
  const mark = tryStep(() => finish(gross, drawn));
  if (mark instanceof Unavailable)
    return unpriced(code, date, `its price cannot be adjusted: ${mark.message}`, attempts);
  const warnings = summarize([
    ...fallbackWarnings(outcome),
    ...(mark.warnings ?? []),
    ...drawn.warnings,
    ...drawn.carried,
  ]);
  return Object.assign({}, mark, warnings, {
    priced: true as const,
    instrument,
    date,
    method: step.method,
    isFallback: outcome.failed !== undefined,
    explain() {
      const traced = new Drawn(new Trace());
      for (const decision of [ofPolicy, decided.get(step)]) if (decision) traced.trace?.decision(decision);
      finish(runStep(market, item, step, traced), traced);
      return traced.lineage(policy, attempts);
    },
  });
}

/**
 * Prices an instrument by the first step of the policy that can. The result is kept for the snapshot's life.
 * @param lot counts only if it is held to maturity: every other lot shares the instrument's one price
 */
export function priceOf(
  market: Snapshot,
  codeOrIsin: string,
  request: PricingRequest,
  lot?: Lot,
): PriceResult {
  const { date, administrator = DEFAULT_ADMINISTRATOR } = request;
  const ownLot = lot?.heldToMaturity ? lot : undefined;
  const key = `price ${requestKey(request)} ${ownLot ? `${ownLot.purchaseDate}@${ownLot.purchasePrice.toFixed()}` : '-'} ${codeOrIsin}`;
  if (market.isWorkingOn(key)) return unpriced(codeOrIsin, date, 'its price depends on itself');
  return market.memo(key, () => {
    const code = normalizeCode(codeOrIsin);
    market.want(CALENDAR_EXCEPTIONS, null);
    if (code === codeOrIsin) market.want(DECISIONS, { administrator, subject: code, date });
    // Asked for ahead, and once, so that they come with the instruments and cost no batch of their own.
    market.memo(`wide decisions ${date} ${administrator}`, () =>
      WIDE_SUBJECTS.map((subject) => market.want(DECISIONS, { administrator, subject, date })),
    );
    const instrument = findInstrument(market, code, date);
    if (!instrument) return unpriced(codeOrIsin, date, `there is no instrument ${quoted(code)}`);
    return instrument.code === codeOrIsin
      ? priceCase(market, {
          policy: request.policy,
          date,
          basis: request.basis,
          administrator,
          instrument,
          lot: ownLot,
        })
      : priceOf(market, instrument.code, request, lot);
  });
}

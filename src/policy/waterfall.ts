import type { Day } from '../calendar/day.js';
import { normalizeCode } from '../instruments/identifiers.js';
import { assetClassOf, whyNotAlive, type Instrument } from '../instruments/instrument.js';
import type { Lot } from '../instruments/lot.js';
import { CALENDAR_EXCEPTIONS, calendarOn } from '../market/calendars.js';
import {
  DECIDED_SUBJECTS,
  decidedSubjects,
  DECISIONS,
  type Decision,
  type DecisionKind,
} from '../market/decision.js';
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
import { Drawn, marketContext, tablesOf, type PricingRequest } from './market-context.js';
import { POLICY_SUBJECT } from './policies.js';
import type { PolicyStep } from './policy.js';
import { figuresOf, type Attempt, type Lineage, type PriceResult, type Unpriced } from './price.js';
import { fallbackWarnings, firstThatServes, functionOf, tryStep, whyNone } from './steps.js';

export type { PricingRequest };

/** One thing to price. */
interface Case extends PricingRequest {
  instrument: Instrument;
  lot?: Lot | undefined;
  isPart?: boolean;
}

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
  if (!decidedSubjects(market, kind, date)?.has(subject)) return [];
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
  // Assigned rather than spread, which is many times slower, and this runs for every price.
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
      for (const warning of price.warnings) drawn.warnings.push(`${code}: ${warning}`);
      // A fixing of the past, such as a swap's first price, does not age today's.
      if (price.oldestFigure && (on === undefined || on >= context.marketDate))
        drawn.warnings.push(prefixed(code, price.oldestFigure));
      drawn.explained?.parts.set(`${role} ${code} ${price.date}`, {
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
  const { policy, date, basis, administrator } = request;
  return pricingContext(market, { policy, date, basis, administrator, instrument, lot }, new Drawn());
}

function adjust({ instrument, policy }: Case, gross: Mark, context: PricingContext): Mark {
  return [...policy.adjustments, COMMITTEE_HAIRCUT].reduce((mark, step) => {
    const adjusted = functionOf(step, ADJUSTMENT_REGISTRY)(mark, instrument, context);
    return adjusted ? { grossValue: gross.value, ...adjusted } : mark;
  }, gross);
}

/** The steps that the committee put before the policy's own, for the instrument and then for its class. */
function decidedSteps(market: Snapshot, item: Case): Map<PolicyStep, Decision> | undefined {
  if (!decidedSubjects(market, 'METHOD', item.date)) return undefined;
  const subjects = [item.instrument.code, `CLASS:${assetClassOf(item.instrument.terms)}`];
  const decisions = market.map(subjects, (subject) => decisionsOn(market, 'METHOD', subject, item)).flat();
  return new Map(decisions.map((decision) => [JSON.parse(decision.text ?? '') as PolicyStep, decision]));
}

function priceCase(market: Snapshot, item: Case, onLineage?: (lineage: Lineage) => void): PriceResult {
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
  const own = policy.steps[assetClassOf(terms)];
  const drawn = new Drawn(onLineage && new Trace());
  const context = pricingContext(market, item, drawn);
  const outcome = firstThatServes(
    isDecided ? [COMMITTEE_PRICE] : decided ? [...decided.keys(), ...own] : own,
    (step) => {
      drawn.clear();
      if (onLineage) noteDecisions(drawn, [ofPolicy, decided?.get(step)]);
      return functionOf(step, METHODS)(instrument, context);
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

  const { step, result: gross } = used;
  // The committee's price is final: it has already weighed what an adjustment would.
  const mark = isDecided ? gross : tryStep(() => adjust(item, gross, context));
  if (mark instanceof Unavailable)
    return unpriced(code, date, `its price cannot be adjusted: ${mark.message}`, attempts);
  onLineage?.(drawn.lineage(policy, attempts));
  const warnings = summarize([...fallbackWarnings(outcome), ...(mark.warnings ?? []), ...drawn.warnings]);
  return Object.assign({}, mark, warnings, {
    priced: true as const,
    instrument,
    date,
    method: step.method,
    isFallback: outcome.failed !== undefined,
    explain: explainer(market, item, step, attempts, [ofPolicy, decided?.get(step)]),
  });
}

function noteDecisions({ trace }: Drawn, decisions: readonly (Decision | undefined)[]): void {
  for (const decision of decisions) if (decision) trace?.decision(decision);
}

/** Apart from `priceCase`, so that a price keeps in memory only what its explanation needs. */
function explainer(
  market: Snapshot,
  item: Case,
  step: PolicyStep,
  attempts: readonly Attempt[],
  decisions: readonly (Decision | undefined)[],
): () => Lineage {
  return () => {
    const drawn = new Drawn(new Trace());
    noteDecisions(drawn, decisions);
    const context = pricingContext(market, item, drawn);
    const gross = functionOf(step, METHODS)(item.instrument, context);
    if (gross instanceof Unavailable) throw gross;
    if (step !== COMMITTEE_PRICE) adjust(item, gross, context);
    return drawn.lineage(item.policy, attempts);
  };
}

/**
 * Prices an instrument by the first step of the policy that can. The result is kept for the snapshot's life.
 * @param lot counts only if it is held to maturity: every other lot shares the instrument's one price
 * @param onLineage gets what `explain` would give, without a second run, if the price is worked out by this call
 */
export function priceOf(
  market: Snapshot,
  codeOrIsin: string,
  request: PricingRequest,
  lot?: Lot,
  onLineage?: (lineage: Lineage) => void,
): PriceResult {
  const { date, administrator = DEFAULT_ADMINISTRATOR } = request;
  const ownLot = lot?.heldToMaturity ? lot : undefined;
  const table = tablesOf(market, request).prices;
  const key = ownLot ? `${codeOrIsin}\n${ownLot.purchaseDate} ${ownLot.purchasePrice.toFixed()}` : codeOrIsin;
  if (market.isWorkingOn(table, key)) return unpriced(codeOrIsin, date, 'its price depends on itself');
  return market.memoIn(table, key, () => {
    const code = normalizeCode(codeOrIsin);
    // Asked for ahead, so that they come with the instrument and cost no batch of their own.
    market.want(CALENDAR_EXCEPTIONS, null);
    market.want(DECIDED_SUBJECTS, date);
    const instrument = findInstrument(market, code, date);
    if (!instrument) return unpriced(codeOrIsin, date, `there is no instrument ${quoted(code)}`);
    return instrument.code === codeOrIsin
      ? priceCase(
          market,
          {
            policy: request.policy,
            date,
            basis: request.basis,
            administrator,
            instrument,
            lot: ownLot,
          },
          onLineage,
        )
      : priceOf(market, instrument.code, request, lot);
  });
}

import type { Day } from '../calendar/day.js';
import { calendarOn } from '../market/calendars.js';
import { Curve } from '../market/curves/curve.js';
import { curveShifts, shifted } from '../market/curves/shift.js';
import type { Snapshot } from '../market/snapshot.js';
import { Trace } from '../market/trace.js';
import { missing } from '../market/unavailable.js';
import { ONE, type Decimal } from '../math/decimal.js';
import type { MarketContext } from '../pricing/context.js';
import { prefixed, summarize, type Warning } from '../pricing/mark.js';
import { CURRENCY_REGISTRY, CURVE_REGISTRY } from '../pricing/registry.js';
import { DEFAULT_ADMINISTRATOR } from './administrator.js';
import { curveSteps, type Policy, type PolicyStep, type QuotaBasis } from './policy.js';
import type { Attempt, ExplainedCurve, Lineage, MissingCurve, PolicyCurve, PricePart } from './price.js';
import { fallbackWarnings, firstThatServes, functionOf, whyNone } from './steps.js';

export interface PricingRequest {
  policy: Policy;
  date: Day;
  basis: QuotaBasis;
  /** Whose committee's decisions apply. Default: the default administrator's. */
  administrator?: string;
}

/** Equal for requests that give the same prices. */
export function requestKey({
  policy,
  date,
  basis,
  administrator = DEFAULT_ADMINISTRATOR,
}: PricingRequest): string {
  return `${policy.code} ${policy.version} ${date} ${basis} ${administrator}\n`;
}

interface Tables {
  prices: symbol;
  curves: symbol;
}

/** The names under which a snapshot keeps what it works out for a request. They are the same for equal requests. */
export function tablesOf(market: Snapshot, request: PricingRequest): Tables {
  const { policy, date, basis, administrator } = request;
  // Spelling the key out for every price would take longer than finding the price.
  const lastAsked = market.table<Day, { request: PricingRequest; tables: Tables }>(policy);
  const last = lastAsked.get(date);
  if (last?.request.basis === basis && last.request.administrator === administrator) return last.tables;
  const tables = market.memoIn('requests', requestKey(request), () => ({
    prices: Symbol('prices'),
    curves: Symbol('curves'),
  }));
  lastAsked.set(date, { request: { policy, date, basis, administrator }, tables });
  return tables;
}

/** What one run of one step drew on through its context. Only warnings are kept unless it has a trace. */
export class Drawn {
  readonly warnings: Warning[] = [];
  readonly explained?: { curves: Map<string, ExplainedCurve>; parts: Map<string, PricePart> };

  constructor(readonly trace?: Trace) {
    if (trace) this.explained = { curves: new Map(), parts: new Map() };
  }

  /** For the next step, since what one that was passed over drew on is no part of the price. */
  clear(): void {
    if (this.warnings.length > 0) this.warnings.length = 0;
    this.trace?.clear();
    if (this.explained?.curves.size) this.explained.curves.clear();
    if (this.explained?.parts.size) this.explained.parts.clear();
  }

  lineage({ code, version }: Policy, attempts: readonly Attempt[]): Lineage {
    const { inputs, steps, cashFlows, dropped, decisions } = this.trace ?? new Trace();
    return {
      policy: { code, version },
      attempts,
      inputs,
      steps,
      cashFlows,
      dropped,
      decisions,
      curves: [...(this.explained?.curves.values() ?? [])],
      parts: [...(this.explained?.parts.values() ?? [])],
    };
  }
}

function useCurve(market: Snapshot, code: string, request: PricingRequest, drawn: Drawn): Curve {
  const found = tryCurve(market, code, request);
  if (!('figures' in found)) throw missing(found.reason);
  for (const warning of found.figures.warnings) drawn.warnings.push(`Curve ${code}: ${warning}`);
  if (found.oldestFigure) drawn.warnings.push(prefixed(`Curve ${code}`, found.oldestFigure));
  drawn.explained?.curves.set(code, found.explained());
  return found.curve;
}

function useExchangeRate(market: Snapshot, currency: string, request: PricingRequest, drawn: Drawn): Decimal {
  if (currency === 'BRL') return ONE;
  const run = (step: PolicyStep, into: Drawn): Decimal =>
    functionOf(step, CURRENCY_REGISTRY)(currency, marketContext(market, request, into));
  const outcome = market.memo(`currency ${requestKey(request)} ${currency}`, () =>
    firstThatServes(request.policy.currency, (step) => run(step, new Drawn())),
  );
  if (!outcome.used) throw missing(`no exchange rate for ${currency}: ${whyNone(outcome)}`);
  for (const warning of fallbackWarnings(outcome)) drawn.warnings.push(`Currency ${currency}: ${warning}`);
  return drawn.trace ? run(outcome.used.step, drawn) : outcome.used.result;
}

export function marketContext(market: Snapshot, request: PricingRequest, drawn: Drawn): MarketContext {
  const { date, basis } = request;
  return {
    market,
    date,
    administrator: request.administrator ?? DEFAULT_ADMINISTRATOR,
    marketDate: basis === 'OPENING' ? calendarOn(market, 'NATIONAL', date).addBusinessDays(date, -1) : date,
    trace: drawn.trace,
    curve: (code) => useCurve(market, code, request, drawn),
    exchangeRate: (currency) => useExchangeRate(market, currency, request, drawn),
    on: (day) => marketContext(market, { ...request, date: day, basis: 'CLOSING' }, new Drawn()),
  };
}

/** Builds a curve by the first of the policy's steps that can. */
export function tryCurve(
  market: Snapshot,
  code: string,
  request: PricingRequest,
): PolicyCurve | MissingCurve {
  const { policy, date } = request;
  const table = tablesOf(market, request).curves;
  if (market.isWorkingOn(table, code))
    return { code, reason: `the curve ${code} is built from itself`, attempts: [] };
  return market.memoIn(table, code, () => {
    const calendar = calendarOn(market, 'NATIONAL', date);
    if (!calendar.isBusinessDay(date)) return { code, reason: `${date} is not a business day`, attempts: [] };
    const shift = curveShifts(market).find((given) => given.curve === code && given.date === date);
    const shiftWarnings = shift ? [`It is shifted by ${shift.basisPoints.toFixed()} basis points.`] : [];
    const run = (step: PolicyStep, drawn: Drawn) => {
      const {
        source,
        warnings = [],
        ...shape
      } = functionOf(step, CURVE_REGISTRY)(code, marketContext(market, request, drawn));
      const curve = new Curve(shift ? shifted(shape, shift) : shape, date, calendar);
      return {
        source,
        curve,
        ...summarize([...warnings, ...drawn.warnings, ...shiftWarnings]),
      };
    };
    const outcome = firstThatServes(curveSteps(policy, code), (step) => run(step, new Drawn()));
    if (!outcome.used)
      return { code, reason: `no ${code} curve: ${whyNone(outcome)}`, attempts: outcome.attempts };
    const {
      step,
      result: { curve, source, warnings, oldestFigure },
    } = outcome.used;
    const shape = { ...curve.shape, vertices: curve.vertices };
    const figures = {
      code,
      date,
      shape,
      source,
      method: step.method,
      isFallback: outcome.failed !== undefined,
      warnings: [...fallbackWarnings(outcome), ...warnings],
    };
    const explained = (): ExplainedCurve =>
      market.memoIn('explained curves', curve, () => {
        const drawn = new Drawn(new Trace());
        run(step, drawn);
        return { ...figures, lineage: drawn.lineage(policy, outcome.attempts) };
      });
    return { curve, oldestFigure, figures, explained };
  });
}

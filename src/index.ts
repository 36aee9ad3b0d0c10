// The library: synchronous pricing and the file readers, with no database, network or clock.
export {
  calendarAsOf,
  type Calendar,
  type CalendarException,
  type CalendarKind,
} from './calendar/calendar.js';
export type { Day } from './calendar/day.js';
export {
  accrualFactor,
  countDays,
  yearsBetween,
  type Compounding,
  type DayCount,
} from './calendar/day-count.js';
export { fileFromBytes, type InputFile } from './formats/input/input-file.js';
export { readFile, type FileBatch } from './formats/read-file.js';
export type { Fund, FundSettings } from './funds/fund.js';
export type { Holdings, Position } from './funds/holdings.js';
export { valueFund, type Valuation } from './funds/valuation.js';
export type { FederalBondKind } from './instruments/federal-bond.js';
export type { Instrument, Terms } from './instruments/instrument.js';
export { inMemorySnapshot, type MarketFacts } from './market/in-memory.js';
export type { Observation, ObservationField, ObservationRecord } from './market/observation.js';
export type { Snapshot } from './market/snapshot.js';
export { Decimal } from './math/decimal.js';
export { Refusal, type RefusalCode } from './math/refusal.js';
export type { Policy, PolicyStep, QuotaBasis } from './policy/policy.js';
export { STANDARD } from './policy/presets/standard.js';
export type { Lineage, Price, PriceResult, Unpriced } from './policy/price.js';
export { priceOf, type PricingRequest } from './policy/waterfall.js';
export {
  federalBondPrice,
  federalBondRate,
  federalBondRisk,
  type FederalBondCalculation,
  type FederalBondInput,
} from './pricing/federal/calculator.js';
export { creditSecurityPrice } from './policy/credit-calculator.js';
export * from './pricing/credit/library.js';
export * from './pricing/derivatives/library.js';
export * from './pricing/otc/library.js';
export * from './pricing/alternatives/library.js';

import type { Day } from '../../calendar/day.js';
import type { CreditContract } from '../../instruments/credit/terms.js';
import { parseFutureTicker } from '../../instruments/derivatives/future.js';
import type { OptionTerms, UnderlyingKind } from '../../instruments/derivatives/option.js';
import type { Instrument } from '../../instruments/instrument.js';
import type { DepositPart, NotePart, NoteTerms, OptionPart } from '../../instruments/otc/note.js';
import { findInstrument } from '../../market/instruments.js';
import { isSeriesKey } from '../../market/typed-figure.js';
import { invalidData, missing } from '../../market/unavailable.js';
import { Decimal, round } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import { lifeOf, type PartBarrier } from '../derivatives/option-life.js';
import { underlyingOf } from '../derivatives/underlying.js';
import { growthAt, nationalCalendar } from './discounting.js';

export interface ResolvedPart {
  part: NotePart;
  instrument: Instrument;
  role: string;
}

/** A deposit is issued at the price that its rate gives, so that the spread implied at issue is the issuer's. */
function depositTerms(
  note: NoteTerms,
  { amount, rate }: DepositPart,
  context: PricingContext,
): CreditContract {
  const { issuer, startDate, maturity } = note;
  const growth = growthAt(new Decimal(rate), nationalCalendar(context).businessDays(startDate, maturity));
  return {
    family: 'CREDIT_SECURITY',
    kind: note.kind === 'CONVERTIBLE' ? 'DEBENTURE' : 'CDB',
    issuer,
    startDate,
    maturity,
    faceValue: round(new Decimal(amount).div(growth), 6).toFixed(),
    index: 'FIXED',
    indexPercent: '100',
    rate,
  };
}

function underlyingKindOf(code: string, { market, date }: PricingContext): UnderlyingKind {
  if (/^IDI\d*$/.test(code)) return 'IDI';
  if (isSeriesKey(code)) return 'INDEX';
  const family = findInstrument(market, code, date)?.terms.family;
  if (family === 'FUTURE') return parseFutureTicker(code)?.contract === 'DI1' ? 'DI1' : 'FUTURE';
  return family === undefined && /^[A-Z]{3}$/.test(code) ? 'CURRENCY' : 'ASSET';
}

function optionTerms(note: NoteTerms, part: OptionPart, context: PricingContext): OptionTerms {
  const { kind, underlying, strike, expiry, limit, amount, barrier, barrierLevel, rebate } = part;
  const watched: PartBarrier | undefined =
    barrier && barrierLevel
      ? { kind: barrier, level: barrierLevel, rebate, rebateAtExpiry: true }
      : undefined;
  return {
    family: 'OPTION',
    underlyingKind: underlyingKindOf(underlying, context),
    underlying,
    right: kind,
    style: 'EUROPEAN',
    strike,
    expiry,
    listed: false,
    start: note.startDate,
    limit,
    payout: amount,
    barrier: watched,
  };
}

/** Each part as an instrument. One that is not registered has the code NOTE/1, NOTE/2 and so on. */
export function resolveParts(
  { code, terms }: Instrument<NoteTerms>,
  context: PricingContext,
): ResolvedPart[] {
  const { market, date } = context;
  if (terms.parts.length === 0) throw missing('its terms list no parts');
  return market.map([...terms.parts.entries()], ([index, part]) => {
    const role = `part ${index + 1}`;
    if (part.kind !== 'INSTRUMENT') {
      const own =
        part.kind === 'DEPOSIT' ? depositTerms(terms, part, context) : optionTerms(terms, part, context);
      const name = `${part.kind === 'DEPOSIT' ? 'Deposit' : `${part.kind} on ${part.underlying}`} in ${code}`;
      return { part, role, instrument: { code: `${code}/${index + 1}`, isin: null, name, terms: own } };
    }
    const instrument = findInstrument(market, part.underlying, date);
    if (!instrument) throw missing(`its ${role}, ${part.underlying}, is not registered`);
    if (instrument.terms.family === 'FUTURE')
      throw invalidData(
        `its ${role}, ${part.underlying}, is a future, whose price is not a value: use a forward`,
      );
    return { part, role, instrument };
  });
}

/** The day on which an option part pays: its expiry, unless a knock-out or an autocall has ended it sooner. */
export function fixingOf({ instrument: { terms } }: ResolvedPart, context: PricingContext): Day | undefined {
  if (terms.family !== 'OPTION') return undefined;
  const expiry = nationalCalendar(context).following(terms.expiry);
  const barrier: PartBarrier | undefined = terms.barrier;
  if (!terms.autocalls && (barrier?.rebate === undefined || barrier.rebateAtExpiry)) return expiry;
  // Closes after the expiry touch nothing.
  const until = { ...context, ...(expiry < context.date && context.on(expiry)), trace: undefined };
  return lifeOf(terms, until, underlyingOf(terms, until)).end?.date ?? expiry;
}

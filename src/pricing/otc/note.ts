import { z } from 'zod';
import type { OptionTerms } from '../../instruments/derivatives/option.js';
import { isOfFamily, type Instrument } from '../../instruments/instrument.js';
import type { NoteTerms } from '../../instruments/otc/note.js';
import { attempt, Unavailable } from '../../market/unavailable.js';
import { sum, type Decimal } from '../../math/decimal.js';
import type { PricingContext } from '../context.js';
import { parOf } from '../credit/engine.js';
import { weakestLevel, type Mark } from '../mark.js';
import { defineMethod } from '../method.js';
import { shown, unitValue } from './discounting.js';
import { settlementOf } from './forward-prices.js';
import { fixingOf, resolveParts, type ResolvedPart } from './note-parts.js';

type PartValue = Pick<Mark, 'value' | 'fairValueLevel' | 'warnings'>;

/** A part's price by the policy. An option that has fixed keeps the value of that day. */
export function priceOfPart(resolved: ResolvedPart, context: PricingContext): Mark {
  const { part, instrument, role } = resolved;
  const fixing = fixingOf(resolved, context);
  // By its code, a registered part shares its one price, and a note that contains itself is caught.
  const which = part.kind === 'INSTRUMENT' ? instrument.code : instrument;
  return context.priceOf(which, role, fixing && fixing < context.date ? fixing : undefined);
}

export function sumOfParts(
  note: Instrument<NoteTerms>,
  context: PricingContext,
  valueOf: (part: ResolvedPart) => PartValue,
): Mark {
  const parts = context.market.map(resolveParts(note, context), (part) => ({
    ...valueOf(part),
    quantity: part.part.quantity,
  }));
  const value = unitValue(sum(parts.map((part) => part.value.times(part.quantity))));
  context.trace?.step(
    'Value',
    parts.map((part) => `${part.quantity} × ${shown(part.value)}`).join(' + '),
    value,
  );
  return {
    value,
    source: 'MODEL',
    fairValueLevel: weakestLevel('LEVEL_2', ...parts.map(({ fairValueLevel }) => fairValueLevel)),
    warnings: parts.flatMap(({ warnings = [] }) => warnings),
  };
}

/** What 1 grows to between an option's fixing and the note's payment, if there is a wait. */
export function waitOf(part: ResolvedPart, note: NoteTerms, context: PricingContext): Decimal | undefined {
  const [fixing, settlement] = [fixingOf(part, context), settlementOf(note, context)];
  if (!fixing || fixing >= settlement) return undefined;
  const pre = context.curve('PRE');
  return pre.growth(settlement).div(pre.growth(fixing));
}

/** A part's price, less the wait between an option's fixing and the note's payment. */
export function presentValueOf(part: ResolvedPart, note: NoteTerms, context: PricingContext): PartValue {
  const { value, fairValueLevel } = priceOfPart(part, context);
  const wait = waitOf(part, note, context);
  if (!wait) return { value, fairValueLevel };
  const settlement = settlementOf(note, context);
  const formula = `${shown(value)} / ${shown(wait)}`;
  context.trace?.step(`Its ${part.role}, paid on ${settlement}`, formula, unitValue(value.div(wait)));
  return { value: value.div(wait), fairValueLevel };
}

export const noteFromParts = defineMethod({
  code: 'note-parts',
  description: 'The sum of its parts, each priced by the policy.',
  families: ['STRUCTURED_NOTE'],
  parameters: z.strictObject({}),
  price: (note, context) => sumOfParts(note, context, (part) => presentValueOf(part, note.terms, context)),
});

/** The same option, as if it expired on the pricing date. */
function expiringToday(option: Instrument<OptionTerms>, { date }: PricingContext): Instrument<OptionTerms> {
  const { barrier, averagingDates, autocalls } = option.terms;
  const averaged = averagingDates?.filter((day) => day <= date);
  const terms: OptionTerms = {
    ...option.terms,
    expiry: date,
    listed: false,
    barrier: barrier && { ...barrier, dates: barrier.dates?.filter((day) => day <= date) },
    averagingDates: averaged?.length ? averaged : undefined,
    autocalls: autocalls?.filter((call) => call.date <= date),
  };
  return { ...option, code: `${option.code}/INTRINSIC`, isin: null, terms };
}

function intrinsicValueOf(part: ResolvedPart, context: PricingContext): PartValue {
  const { instrument, role } = part;
  if (isOfFamily(instrument, 'CREDIT_SECURITY')) {
    // Accrual must not undo a provision for the issuer's default.
    const marked = attempt(() => priceOfPart(part, context));
    if (!(marked instanceof Unavailable) && marked.provision?.gt(0))
      return { value: marked.value, fairValueLevel: 'LEVEL_3' };
    const { value, warnings } = parOf(instrument, context);
    return { value, warnings, fairValueLevel: 'LEVEL_3' };
  }
  const { value } =
    isOfFamily(instrument, 'OPTION') && (fixingOf(part, context) ?? context.date) > context.date
      ? context.priceOf(expiringToday(instrument, context), role)
      : priceOfPart(part, context);
  return { value, fairValueLevel: 'LEVEL_3' };
}

export const noteAtIntrinsicValue = defineMethod({
  code: 'note-intrinsic',
  description: 'Its fixed income accrued at its own rate, plus what its options would pay today.',
  families: ['STRUCTURED_NOTE'],
  parameters: z.strictObject({}),
  price: (note, context) => sumOfParts(note, context, (part) => intrinsicValueOf(part, context)),
});

import type { Day } from '../../calendar/day.js';
import { ONE, type Decimal } from '../../math/decimal.js';
import type { BarrierKind } from '../../math/options/barrier.js';
import { invalidInput, Problems } from '../../math/refusal.js';
import { parseCode, parseText } from '../identifiers.js';
import { aboveZero, checkLife, ifGiven, percentAYear, refuseUnused, type Optional } from './contract.js';

export const NOTE_KINDS = ['COE', 'PROTECTED_NOTE', 'CONVERTIBLE'] as const;
export type NoteKind = (typeof NOTE_KINDS)[number];

export const PART_KINDS = ['DEPOSIT', 'CALL', 'PUT', 'INSTRUMENT'] as const;
export type PartKind = (typeof PART_KINDS)[number];

const MOST_PARTS = 50;

interface Part {
  /** In one unit of the note. Negative for what the holder has sold. */
  quantity: string;
}

/** What the issuer repays at maturity whatever happens. */
export interface DepositPart extends Part {
  kind: 'DEPOSIT';
  amount: string;
  /** The issuer's rate when the note was issued, in percent a year. */
  rate: string;
}

/** A European option. */
export interface OptionPart extends Part {
  kind: 'CALL' | 'PUT';
  underlying: string;
  strike: string;
  expiry: Day;
  limit?: string | undefined;
  /** Makes it cash-or-nothing. */
  amount?: string | undefined;
  barrier?: BarrierKind | undefined;
  barrierLevel?: string | undefined;
  rebate?: string | undefined;
}

/** Anything registered on its own, such as a debenture or an Asian option. */
export interface InstrumentPart extends Part {
  kind: 'INSTRUMENT';
  underlying: string;
}

export type NotePart = DepositPart | OptionPart | InstrumentPart;

export interface NoteTerms {
  family: 'STRUCTURED_NOTE';
  kind: NoteKind;
  issuer: string;
  startDate: Day;
  maturity: Day;
  /** With none, only a quote prices it. */
  parts: NotePart[];
}

export interface NotePartInput {
  kind: PartKind;
  quantity?: Optional<Decimal>;
  underlying?: Optional<string>;
  amount?: Optional<Decimal>;
  rate?: Optional<Decimal>;
  strike?: Optional<Decimal>;
  expiry?: Optional<Day>;
  limit?: Optional<Decimal>;
  barrier?: Optional<BarrierKind>;
  barrierLevel?: Optional<Decimal>;
  rebate?: Optional<Decimal>;
}

export interface NoteInput extends Omit<NoteTerms, 'family' | 'parts'> {
  parts?: Optional<readonly NotePartInput[]>;
}

type Life = Pick<NoteTerms, 'startDate' | 'maturity'>;

function needed<T>(value: Optional<T>, what: string): T {
  if (value == null) throw invalidInput(`the ${what} is missing`);
  return value;
}

function optionTermsOf(
  input: NotePartInput,
  life: Life,
): Omit<OptionPart, 'kind' | 'quantity' | 'underlying'> {
  const { kind, limit, amount, barrier, barrierLevel, rebate } = input;
  const strike = needed(input.strike, 'strike');
  const expiry = input.expiry ?? life.maturity;
  refuseUnused(kind, { rate: input.rate });
  if (amount) refuseUnused('a cash-or-nothing option', { limit });
  if (!barrier) refuseUnused('an option without a barrier', { 'barrier level': barrierLevel, rebate });
  if (expiry <= life.startDate || expiry > life.maturity)
    throw invalidInput(`the expiry ${expiry} is outside ${life.startDate} to ${life.maturity}`);
  if (limit && (kind === 'CALL' ? limit.lte(strike) : limit.gte(strike)))
    throw invalidInput("the limit must be above a call's strike, or below a put's");
  if (rebate?.lt(0)) throw invalidInput('the rebate cannot be negative');
  return {
    strike: aboveZero(strike, 'strike'),
    expiry,
    limit: ifGiven(limit, (value) => aboveZero(value, 'limit')),
    amount: ifGiven(amount, (value) => aboveZero(value, 'amount')),
    barrier: barrier ?? undefined,
    barrierLevel: ifGiven(barrier, () => aboveZero(needed(barrierLevel, 'barrier level'), 'barrier level')),
    rebate: rebate?.toFixed(),
  };
}

export function notePart(input: NotePartInput, life: Life): NotePart {
  const { kind, amount, rate, strike, expiry, limit, barrier, barrierLevel, rebate } = input;
  const optionOnly = { strike, expiry, limit, barrier, 'barrier level': barrierLevel, rebate };
  if (input.quantity?.isZero()) throw invalidInput('the quantity cannot be zero');
  const quantity = (input.quantity ?? ONE).toFixed();
  if (kind === 'DEPOSIT') {
    refuseUnused(kind, { underlying: input.underlying, ...optionOnly });
    return {
      kind,
      quantity,
      amount: aboveZero(needed(amount, 'amount'), 'amount'),
      rate: percentAYear(needed(rate, "issuer's rate"), 'rate'),
    };
  }
  const underlying = parseCode(needed(input.underlying, 'underlying'), 'underlying');
  if (kind !== 'INSTRUMENT') return { kind, quantity, underlying, ...optionTermsOf(input, life) };
  refuseUnused(kind, { amount, rate, ...optionOnly });
  return { kind, quantity, underlying };
}

/** Checks a note, whether it was typed or came in a table. */
export function noteTerms(input: NoteInput): NoteTerms {
  const { kind, startDate, maturity } = input;
  const given = input.parts ?? [];
  checkLife(startDate, maturity);
  if (given.length > MOST_PARTS) throw invalidInput(`a note takes at most ${MOST_PARTS} parts`);
  const problems = new Problems();
  const parts = given.flatMap(
    (part, index) => problems.check(`part ${index + 1}`, () => notePart(part, input)) ?? [],
  );
  problems.throwIfAny();
  return {
    family: 'STRUCTURED_NOTE',
    kind,
    issuer: parseText(input.issuer, 'issuer'),
    startDate,
    maturity,
    parts,
  };
}

import { z } from 'zod';
import { COMPOUNDINGS, DAY_COUNTS } from '../../calendar/day-count.js';
import { parseDay } from '../../calendar/day.js';
import { Decimal } from '../../math/decimal.js';
import { parseDecimal } from '../../math/parse-decimal.js';
import { invalidInput, Problems, Refusal } from '../../math/refusal.js';
import { parseCnpj, parseCode, parseIsin, parseText } from '../identifiers.js';
import { CREDIT_KIND_CODES } from './kinds.js';
import { AMORTIZATION_BASES, COLLATERALS, CREDIT_INDEXES } from './terms.js';

const MOST_DATES = 2400;

function refusing<I, O>(parse: (value: I) => O): (value: I, context: z.RefinementCtx) => O {
  return (value, context) => {
    try {
      return parse(value);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      context.addIssue({ code: 'custom', message: error.message });
      return z.NEVER;
    }
  };
}

const text = <O>(parse: (value: string) => O) => z.string().transform(refusing(parse));
const day = text(parseDay);
const list = <T extends z.ZodType>(item: T) =>
  z.array(item).max(MOST_DATES, `it may have up to ${MOST_DATES} items`);

/** As a string, which is how terms keep it. */
function decimal(low: string, high: string, lowest: 'above' | 'at least' = 'above') {
  return z.union([z.string(), z.instanceof(Decimal)], 'expected a decimal as a string').transform(
    refusing((given) => {
      const value = typeof given === 'string' ? parseDecimal(given) : given;
      if ((lowest === 'above' ? value.gt(low) : value.gte(low)) && value.lte(high)) return value.toFixed();
      throw invalidInput(`it must be ${lowest} ${low} and at most ${high}, got ${value.toFixed()}`);
    }),
  );
}

const rate = decimal('-100', '1000');
const indexPercent = decimal('0', '10000');
const share = decimal('0', '100', 'at least');
const money = decimal('0', '1000000000000');
const rule = z.strictObject({ first: day, everyMonths: z.int().min(1).max(600) });
const curveName = text((name) => parseCode(name, 'curve'));

export const PREPAYMENT_INPUT = z.strictObject({
  date: day,
  percent: decimal('0', '100'),
  premium: share.optional(),
});

export const CREDIT_INPUT = z.strictObject({
  code: text((code) => parseCode(code, "instrument's code")),
  name: text((name) => parseText(name, 'name')).optional(),
  isin: text(parseIsin).optional(),
  effectiveFrom: day.optional(),
  kind: z.enum(CREDIT_KIND_CODES),
  issuer: text((issuer) => parseText(issuer, 'issuer')),
  issuerCnpj: text(parseCnpj).optional(),
  startDate: day,
  maturity: day.optional(),
  perpetual: z.boolean().optional(),
  faceValue: money,
  index: z.enum(CREDIT_INDEXES),
  indexPercent: indexPercent.default('100'),
  rate: rate.default('0'),
  dayCount: z.enum(DAY_COUNTS).optional(),
  compounding: z.enum(COMPOUNDINGS).optional(),
  anniversary: z.int().min(1).max(31).optional(),
  currency: z
    .string()
    .trim()
    .toUpperCase()
    .regex(/^[A-Z]{3}$/, 'expected three letters, such as USD')
    .optional(),
  initialFixing: money.optional(),
  curve: curveName.optional(),
  interestDates: list(day).optional(),
  interestRule: rule.optional(),
  capitalizationDates: list(day).optional(),
  amortizations: list(z.strictObject({ date: day, percent: share })).optional(),
  amortizationBase: z.enum(AMORTIZATION_BASES).optional(),
  rateSteps: list(
    z.strictObject({ from: day, rate: rate.optional(), indexPercent: indexPercent.optional() }),
  ).optional(),
  prepayments: list(PREPAYMENT_INPUT).optional(),
  redeemable: z.boolean().optional(),
  buyBacks: list(
    z.strictObject({
      from: day,
      rate: rate.optional(),
      indexPercent: indexPercent.optional(),
      percentOfPar: decimal('0', '1000').optional(),
      price: money.optional(),
    }),
  ).optional(),
  callDates: list(day).optional(),
  callRule: rule.optional(),
  privatePlacement: z.boolean().optional(),
  repo: z
    .strictObject({
      collateral: z.enum(COLLATERALS),
      coveredPercent: share.optional(),
      borrowing: z.boolean().optional(),
    })
    .optional(),
  creditLink: z.strictObject({ issuer: curveName, reference: curveName }).optional(),
});

/** GraphQL's CreditSecurityInput. A decimal is a string or a `Decimal`, and null is as good as left out. */
export type CreditSecurityInput = z.input<typeof CREDIT_INPUT>;
export type ParsedCreditInput = z.output<typeof CREDIT_INPUT>;

function withoutNulls(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutNulls);
  if (typeof value !== 'object' || value === null || Decimal.isDecimal(value)) return value;
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, item]) => (item == null ? [] : [[key, withoutNulls(item)]])),
  );
}

/** Refuses with every field that is wrong on its own. */
export function parseInput<T extends z.ZodType>(schema: T, input: unknown): z.output<T> {
  const parsed = schema.safeParse(withoutNulls(input));
  if (parsed.success) return parsed.data;
  const problems = new Problems();
  for (const { path, message } of parsed.error.issues) {
    const where = path.map((part) => (typeof part === 'number' ? `item ${part + 1}` : String(part)));
    problems.add(where.join(', ') || 'input', message);
  }
  problems.throwIfAny();
  throw parsed.error;
}

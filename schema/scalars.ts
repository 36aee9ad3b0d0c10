import { GraphQLError, GraphQLScalarType, Kind, type ValueNode } from 'graphql';
import { isDay, parseDay, type Day } from '../src/calendar/day.js';
import { Decimal } from '../src/math/decimal.js';
import { parseDecimal } from '../src/math/parse-decimal.js';
import { quoted, Refusal } from '../src/math/refusal.js';

/** Up to this many significant digits, a JSON number surely still holds what the client wrote. */
const EXACT_IN_A_DOUBLE = 15;
const INSTANT =
  /^(\d{4}-\d{2}-\d{2})T([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?(Z|[+-]([01]\d|2[0-3]):[0-5]\d)$/;

function textScalar<T>(config: {
  name: string;
  description: string;
  parse: (text: string) => T;
  serialize: (value: unknown) => string;
  takesNumbers?: true;
}): GraphQLScalarType<T, string> {
  const { name, description, serialize, takesNumbers } = config;
  const parse = (value: unknown): T => {
    if (typeof value !== 'string') throw new GraphQLError(`expected a ${name} as a string`);
    try {
      return config.parse(value);
    } catch (error) {
      throw error instanceof Refusal ? new GraphQLError(error.message) : error;
    }
  };
  const isText = (node: ValueNode): node is ValueNode & { value: string } =>
    node.kind === Kind.STRING ||
    (takesNumbers === true && (node.kind === Kind.INT || node.kind === Kind.FLOAT));
  return new GraphQLScalarType({
    name,
    description,
    serialize,
    parseValue: (value) => parse(takesNumbers && typeof value === 'number' ? numberAsText(value) : value),
    parseLiteral: (node) => parse(isText(node) ? node.value : undefined),
  });
}

function numberAsText(value: number): string {
  if (new Decimal(value).precision(true) <= EXACT_IN_A_DOUBLE) return String(value);
  throw new GraphQLError(
    `a JSON number cannot be trusted past ${EXACT_IN_A_DOUBLE} digits: send ${value} as a string`,
  );
}

export const DateScalar = textScalar<Day>({
  name: 'Date',
  description: 'A calendar day, YYYY-MM-DD, in no time zone.',
  parse: parseDay,
  serialize(value) {
    if (typeof value !== 'string') throw new TypeError('a Date must be held as a string');
    return value;
  },
});

export function parseInstant(text: string): Date {
  if (isDay(INSTANT.exec(text)?.[1] ?? '')) return new Date(text);
  throw new Refusal(
    'INVALID_INPUT',
    `expected an instant with an offset, such as 2025-02-11T19:30:00-03:00, got ${quoted(text)}`,
  );
}

export const DateTimeScalar = textScalar<Date>({
  name: 'DateTime',
  description: 'An instant, ISO 8601 with an offset. It is kept to the millisecond and returned in UTC.',
  parse: parseInstant,
  serialize: (value) => (value as Date).toISOString(),
});

export const DecimalScalar = textScalar<Decimal>({
  name: 'Decimal',
  description:
    'An exact decimal. Always returned as a string, never in exponent form and without trailing zeros.',
  takesNumbers: true,
  parse: parseDecimal,
  serialize(value) {
    const decimal = Decimal.isDecimal(value) ? value : new Decimal(value as string);
    if (!decimal.isFinite()) throw new RangeError('a Decimal must be finite');
    return decimal.toFixed();
  },
});

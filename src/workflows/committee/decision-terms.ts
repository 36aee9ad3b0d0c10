import { parse, YAMLError } from 'yaml';
import { z } from 'zod';
import type { Day } from '../../calendar/day.js';
import { normalizeCode, parseText } from '../../instruments/identifiers.js';
import { ASSET_CLASSES } from '../../instruments/instrument.js';
import type { Decision, DecisionKind } from '../../market/decision.js';
import { findInstrument } from '../../market/instruments.js';
import type { Snapshot } from '../../market/snapshot.js';
import { isSeriesKey } from '../../market/typed-figure.js';
import type { Decimal } from '../../math/decimal.js';
import { invalidInput, notFound, quoted } from '../../math/refusal.js';
import { POLICY_SUBJECT, policyOn } from '../../policy/policies.js';
import { METHODS } from '../../pricing/registry.js';

export interface ProposedTerms {
  kind: DecisionKind;
  subject?: string | null | undefined;
  value?: Decimal | null | undefined;
  text?: string | null | undefined;
  term?: Day | null | undefined;
  from: Day;
  to: Day;
  reason: string;
}

const PERCENTAGES: readonly DecisionKind[] = ['PROVISION', 'CALL_PROBABILITY', 'HAIRCUT'];
const IN_WORDS: readonly DecisionKind[] = ['PROXY', 'METHOD', 'POLICY'];
/** These act on one instrument only: given an issuer, they would be approved and never used. */
const OF_ONE_INSTRUMENT: readonly DecisionKind[] = ['PRICE', 'CALL_PROBABILITY', 'METHOD'];
/** A contract can be worth less than nothing; a security cannot. */
const ALWAYS_POSITIVE = ['FEDERAL_BOND', 'LISTED_SECURITY', 'CREDIT_SECURITY', 'FUTURE', 'OPTION'];

function checkFigures({ kind, value, text, term, from, to }: ProposedTerms): void {
  if (to < from) throw invalidInput(`the decision ends on ${to}, before it starts on ${from}`);
  if (IN_WORDS.includes(kind) ? !text : !value)
    throw invalidInput(`a ${kind} needs a ${IN_WORDS.includes(kind) ? 'text' : 'value'}`);
  if (kind === 'CALL_PROBABILITY' && !term)
    throw invalidInput('a CALL_PROBABILITY needs the day of the call as its term');
  if (term && ['PRICE', 'HAIRCUT', 'METHOD', 'POLICY'].includes(kind))
    throw invalidInput(`a ${kind} takes no term`);
  if (value && PERCENTAGES.includes(kind) && (value.lt(0) || value.gt(100)))
    throw invalidInput(`a ${kind} must be from 0 to 100 percent`);
  if (value?.lt(0) && kind === 'VOLATILITY') throw invalidInput('a VOLATILITY cannot be negative');
}

/** A step as a policy file writes it, or just a method's code. It is stored as JSON. */
function stepText(text: string): string {
  let written: unknown;
  try {
    written = parse(text);
  } catch (error) {
    throw invalidInput(
      `the step cannot be read: ${error instanceof YAMLError ? error.message : 'it is too tangled'}`,
    );
  }
  const step = z
    .looseObject({ method: z.string() })
    .safeParse(typeof written === 'string' ? { method: written } : written).data;
  if (!step)
    throw invalidInput('write the step as { method: last-close, source: B3, maxAge: 60 trading days }');
  const { method, ...parameters } = step;
  const checked = METHODS.get(method)?.parameters.safeParse(parameters);
  if (!checked) throw notFound(`there is no method ${quoted(method)}`);
  if (!checked.success)
    throw invalidInput(
      `${method}: ${checked.error.issues.map(({ path, message }) => [...path, message].join(': ')).join('; ')}`,
    );
  return JSON.stringify(step);
}

function textOf(market: Snapshot, { kind, text, from }: ProposedTerms): string | null {
  if (text == null) return null;
  const given = parseText(text, 'text');
  if (kind === 'METHOD') return stepText(given);
  if (kind === 'POLICY') return policyOn(market, given, from).code;
  if (kind !== 'PROXY') return normalizeCode(given);
  // A regression takes several, and series such as IBOV too.
  return market
    .map(normalizeCode(given).split(/\s*[,;]\s*/), (code) => {
      const proxy = isSeriesKey(code) ? code : findInstrument(market, code)?.code;
      if (!proxy) throw notFound(`there is no instrument ${quoted(code)} to be the proxy`);
      return proxy;
    })
    .join(', ');
}

function subjectOf(market: Snapshot, { kind, subject, value }: ProposedTerms): string {
  if (kind === 'POLICY') return POLICY_SUBJECT;
  const given = normalizeCode(parseText(subject ?? '', 'subject'));
  if (kind === 'METHOD' && ASSET_CLASSES.some((assetClass) => given === `CLASS:${assetClass}`)) return given;
  const wide = kind === 'HAIRCUT' ? /^(ISSUER|GROUP|PEERS):./ : /^[A-Z]+:./;
  if (!OF_ONE_INSTRUMENT.includes(kind) && wide.test(given) && given !== POLICY_SUBJECT) return given;
  const instrument = findInstrument(market, given);
  if (!instrument && kind === 'VOLATILITY') return given;
  if (!instrument) {
    const wider =
      kind === 'METHOD'
        ? '; a whole class is written as CLASS:SHARE'
        : OF_ONE_INSTRUMENT.includes(kind)
          ? ''
          : '; a wider subject is written as ISSUER:NAME or GROUP:NAME';
    throw notFound(`there is no instrument ${quoted(given)}${wider}`);
  }
  if (kind === 'PRICE' && value?.lt(0) && ALWAYS_POSITIVE.includes(instrument.terms.family))
    throw invalidInput(`${instrument.code} cannot have a negative price`);
  if (kind === 'HAIRCUT' && instrument.terms.family === 'FUTURE')
    throw invalidInput('a future settles daily, and takes no haircut');
  return instrument.code;
}

/** Checks a proposal, and gives it the spelling under which pricing looks for it. */
export function checkedTerms(
  market: Snapshot,
  input: ProposedTerms,
): Omit<Decision, 'id' | 'author' | 'administrator'> {
  checkFigures(input);
  const { kind, value = null, term = null, from, to } = input;
  return {
    kind,
    value,
    term,
    from,
    to,
    subject: subjectOf(market, input),
    text: textOf(market, input),
    reason: parseText(input.reason, 'reason'),
  };
}

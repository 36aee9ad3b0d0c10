import type { Day } from '../calendar/day.js';
import {
  appraisalOf,
  type Appraisal,
  type AppraisalInput,
  type AppraisalOpinion,
} from '../instruments/alternatives/appraisal.js';
import { parseText } from '../instruments/identifiers.js';
import type { Instrument } from '../instruments/instrument.js';
import { findInstrument } from '../market/instruments.js';
import type { ReferenceFact } from '../market/reference-facts.js';
import type { Snapshot } from '../market/snapshot.js';
import { present } from '../math/collections.js';
import { invalidInput, notFound, quoted } from '../math/refusal.js';
import {
  APPRAISAL_OPINIONS,
  APPRAISALS,
  opinionKey,
  whyNotAllowed,
} from '../pricing/alternatives/appraisals.js';
import type { Database } from '../store/database.js';
import { recordFacts } from './record-facts.js';

function requireInstrument(market: Snapshot, code: string, date: Day): Instrument {
  const instrument = findInstrument(market, code, date);
  if (!instrument) throw notFound(`there is no instrument ${quoted(code)}: register it first`);
  return instrument;
}

export async function recordAppraisal(
  database: Database,
  author: string,
  input: AppraisalInput & { instrument: string },
): Promise<ReferenceFact<Appraisal>> {
  const appraisal = appraisalOf(input);
  const [fact] = await recordFacts(database, author, 'record appraisal', (market) => {
    const { code, terms } = requireInstrument(market, input.instrument, input.effectiveFrom);
    const earlier = APPRAISALS.history(market, code).filter(
      ({ effectiveFrom }) => effectiveFrom < input.effectiveFrom,
    );
    const barred = whyNotAllowed(terms, appraisal, earlier);
    if (barred) throw invalidInput(`${code}: ${barred}`);
    return [APPRAISALS.fact(code, input.effectiveFrom, appraisal)];
  });
  return present(fact, 'the appraisal');
}

export async function recordAppraisalOpinion(
  database: Database,
  author: string,
  input: Omit<AppraisalOpinion, 'author'>,
): Promise<AppraisalOpinion> {
  const { baseDate, date, conclusion } = input;
  if (date < baseDate) throw invalidInput(`an opinion of ${date} cannot be on a value as of ${baseDate}`);
  const reason = parseText(input.reason, 'reason');
  const [fact] = await recordFacts(database, author, 'record appraisal opinion', (market) => {
    const { code } = requireInstrument(market, input.instrument, date);
    if (!APPRAISALS.history(market, code).some(({ body }) => body.baseDate === baseDate))
      throw notFound(`${code} has no appraisal as of ${baseDate}`);
    return [
      APPRAISAL_OPINIONS.fact(opinionKey(code, baseDate), date, {
        instrument: code,
        baseDate,
        date,
        conclusion,
        reason,
        author,
      }),
    ];
  });
  return present(fact, 'the opinion').body;
}

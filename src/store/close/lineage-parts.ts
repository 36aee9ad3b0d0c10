import type { Observation } from '../../market/observation.js';
import { present } from '../../math/collections.js';
import { Decimal } from '../../math/decimal.js';
import type { ExplainedCurve, Lineage, PriceFigures } from '../../policy/price.js';
import { StoredVersion, versionsById } from '../queries/instruments.js';
import type { Sql } from '../sql.js';
import { mapTree, toTaggedJson } from '../tagged-json.js';
import { digested, DIGESTS_AND_BODIES, digestsAndBodies, type Digested } from './digested.js';

// How lineage is stored. Whatever other prices or other days would repeat is kept once in lineage_part, and
// pointed to as {"$part": digest}: a list of attempts, a curve, another price, a month of a daily series. A
// registered instrument is {"$instrument": id}. Steps and cash flows are rows without names, and empty lists are left out.

type StepRow = [name: string, formula: string, value: string];
type CashFlowRow = [date: string, businessDays: number, amount: string, presentValue: string];

/** Once its parts and tags are put back. */
interface StoredLineage extends Partial<
  Omit<Lineage, 'inputs' | 'steps' | 'cashFlows' | 'curves' | 'parts'>
> {
  inputs?: (Observation | Observation[])[];
  steps?: StepRow[];
  cashFlows?: CashFlowRow[];
  curves?: (Omit<Lineage['curves'][number], 'lineage'> & { lineage: StoredLineage })[];
  parts?: (Omit<Lineage['parts'][number], 'lineage'> & { lineage: StoredLineage })[];
}

interface Pointer {
  $part: string;
}

/** A shorter run of one series costs less than a pointer to it and its row. */
const SHORTEST_RUN = 4;

const unlessEmpty = <T>(items: readonly T[]): readonly T[] | undefined =>
  items.length > 0 ? items : undefined;

/** Packs prices, and gathers the parts that they point to. */
export class LineagePacker {
  private readonly known = new Set<string>();
  private readonly curves = new WeakMap<Lineage, Pointer>();
  /** By the record that a run starts with. */
  private readonly runs = new Map<number, { inputs: readonly Observation[]; pointer: Pointer }[]>();
  private readonly attempts = new Map<string, Pointer>();
  private fresh: Digested[] = [];

  figures(price: PriceFigures): unknown {
    const packed: Record<string, unknown> = {};
    for (const [name, value] of Object.entries(price)) {
      if (name === 'instrument')
        packed[name] = value instanceof StoredVersion ? { $instrument: value.rowId } : value;
      else if (name !== 'explain') packed[name] = toTaggedJson(value);
    }
    return packed;
  }

  lineage({
    policy,
    attempts,
    inputs,
    steps,
    cashFlows,
    dropped,
    decisions,
    curves,
    parts,
  }: Lineage): unknown {
    return {
      policy,
      attempts: this.attemptsPart(attempts),
      inputs: unlessEmpty(this.inputs(inputs)),
      steps: unlessEmpty(steps.map(({ name, formula, value }): StepRow => [name, formula, value.toFixed()])),
      cashFlows: unlessEmpty(
        cashFlows.map(({ date, businessDays, amount, presentValue }): CashFlowRow => [
          date,
          businessDays,
          amount.toFixed(),
          presentValue.toFixed(),
        ]),
      ),
      dropped: toTaggedJson(unlessEmpty(dropped)),
      decisions: toTaggedJson(unlessEmpty(decisions)),
      curves: unlessEmpty(curves.map((curve) => this.curve(curve))),
      parts: unlessEmpty(
        parts.map(({ role, price, lineage }) =>
          this.share({ role, price: this.figures(price), lineage: this.lineage(lineage) }),
        ),
      ),
    };
  }

  /** The parts met since the last time. */
  takeFresh(): Digested[] {
    const { fresh } = this;
    this.fresh = [];
    return fresh;
  }

  private share(json: unknown): Pointer {
    const part = digested(JSON.stringify(json));
    if (!this.known.has(part.digest)) this.fresh.push(part);
    this.known.add(part.digest);
    return { $part: part.digest };
  }

  /** Most prices have one of a few lists. */
  private attemptsPart(attempts: Lineage['attempts']): Pointer {
    const key = JSON.stringify(attempts);
    const pointer = this.attempts.get(key) ?? this.share(attempts);
    this.attempts.set(key, pointer);
    return pointer;
  }

  /** A snapshot explains each curve once, so its lineage tells it from any other. */
  private curve(curve: ExplainedCurve): Pointer {
    const known = this.curves.get(curve.lineage);
    if (known) return known;
    const { lineage, ...figures } = curve;
    const pointer = this.share({ ...(toTaggedJson(figures) as object), lineage: this.lineage(lineage) });
    this.curves.set(lineage, pointer);
    return pointer;
  }

  /** Runs end with the month, so that papers with different first days, and the days that follow, share them. */
  private inputs(inputs: readonly Observation[]): unknown[] {
    const packed: unknown[] = [];
    for (let start = 0, end = 1; start < inputs.length; start = end++) {
      const { key, date } = present(inputs[start], 'an input');
      const month = date.slice(0, 7);
      while (inputs[end]?.key === key && inputs[end]?.date.startsWith(month)) end++;
      const run = inputs.slice(start, end);
      packed.push(...(run.length < SHORTEST_RUN ? run.map(toTaggedJson) : [this.run(run)]));
    }
    return packed;
  }

  private run(inputs: readonly Observation[]): Pointer {
    const first = present(inputs[0], 'an input').recordId;
    const isSame = (other: readonly Observation[]): boolean =>
      other.length === inputs.length &&
      other.every(
        ({ recordId, field }, at) => recordId === inputs[at]?.recordId && field === inputs[at].field,
      );
    const seen = this.runs.get(first) ?? [];
    const found = seen.find((run) => isSame(run.inputs));
    if (found) return found.pointer;
    const pointer = this.share(toTaggedJson(inputs));
    this.runs.set(first, [...seen, { inputs, pointer }]);
    return pointer;
  }
}

/** In one order, so that two workers with the same parts cannot deadlock. */
export async function insertParts(sql: Sql, parts: readonly Digested[]): Promise<void> {
  if (parts.length === 0) return;
  await sql.rows(
    `INSERT INTO lineage_part SELECT digest, body::jsonb FROM ${DIGESTS_AND_BODIES} ORDER BY digest COLLATE "C" ON CONFLICT DO NOTHING`,
    digestsAndBodies(parts),
  );
}

/** SQL: a table of the digests that a jsonb value points to. */
export const partsIn = (json: string): string =>
  `(SELECT tag #>> '{}' AS digest FROM jsonb_path_query(${json}, 'strict $.**."$part"', '{}', true) AS tag)`;

/** Puts back the parts that stored values point to, at any depth. */
export async function withParts(sql: Sql, stored: unknown[]): Promise<unknown[]> {
  const digests = new Set<string>();
  mapTree(stored, (object) => ('$part' in object ? digests.add(object.$part as string) : undefined));
  const rows = await sql.rows<{ digest: string; body: unknown }>(
    `WITH RECURSIVE reached AS (
       SELECT unnest($1::text[]) AS digest
       UNION SELECT inner_part.digest FROM reached r, LATERAL (SELECT body FROM lineage_part WHERE digest = r.digest OFFSET 0) p,
         LATERAL ${partsIn('p.body')} inner_part)
     SELECT * FROM lineage_part WHERE digest = ANY (ARRAY(SELECT digest FROM reached))`,
    [[...digests]],
  );
  const bodies = new Map(rows.map(({ digest, body }) => [digest, body]));
  const expand = (json: unknown): unknown =>
    mapTree(json, (object) =>
      '$part' in object
        ? expand(present(bodies.get(object.$part as string), 'a part of lineage'))
        : undefined,
    );
  return stored.map(expand);
}

/** Puts back the instruments that stored values point to. */
export async function withInstruments(sql: Sql, stored: unknown[]): Promise<unknown[]> {
  const ids = new Set<number>();
  mapTree(stored, (object) => ('$instrument' in object ? ids.add(object.$instrument as number) : undefined));
  if (ids.size === 0) return stored;
  const versions = await versionsById(sql, [...ids]);
  return stored.map((json) =>
    mapTree(json, (object) =>
      '$instrument' in object
        ? present(versions.get(object.$instrument as number), 'an instrument')
        : undefined,
    ),
  );
}

export function unpackLineage(json: unknown): Lineage {
  const { policy, attempts, inputs = [], steps = [], cashFlows = [], ...rest } = json as StoredLineage;
  const { dropped = [], decisions = [], curves = [], parts = [] } = rest;
  return {
    policy: present(policy, 'the policy'),
    attempts: present(attempts, 'the attempts'),
    inputs: inputs.flat(),
    steps: steps.map(([name, formula, value]) => ({ name, formula, value: new Decimal(value) })),
    cashFlows: cashFlows.map(([date, businessDays, amount, presentValue]) => ({
      date,
      businessDays,
      amount: new Decimal(amount),
      presentValue: new Decimal(presentValue),
    })),
    dropped,
    decisions,
    curves: curves.map((curve) => ({ ...curve, lineage: unpackLineage(curve.lineage) })),
    parts: parts.map((part) => ({ ...part, lineage: unpackLineage(part.lineage) })),
  };
}

import type { Observation, ObservationField } from '../market/observation.js';
import { present } from '../math/collections.js';
import { Decimal } from '../math/decimal.js';

// How published prices are stored: a decimal is {"$decimal": "1.5"}, and an observation, which never
// changes, is only pointed to, as {"$observation": [recordId, field]}.
type ObservationTag = [recordId: number, field: ObservationField];

const isObservation = (value: object): value is Observation => 'recordId' in value && 'field' in value;

/** Copies a tree of arrays and objects, swapping each object for which `replace` gives something. */
export function mapTree(value: unknown, replace: (object: object) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => mapTree(item, replace));
  const replaced = replace(value);
  if (replaced != null) return replaced;
  // Spread first, so that a key named __proto__ stays a key.
  const copy: Record<string, unknown> = { ...value };
  for (const key of Object.keys(copy)) copy[key] = mapTree(copy[key], replace);
  return copy;
}

function tagOf(object: object): unknown {
  if (Decimal.isDecimal(object)) return { $decimal: object.toFixed() };
  return isObservation(object) ? { $observation: [object.recordId, object.field] } : undefined;
}

export function toTaggedJson(value: unknown): unknown {
  return mapTree(value, tagOf);
}

/** The records that stored JSON points to. */
export function recordIdsIn(json: unknown): number[] {
  const ids = new Set<number>();
  mapTree(json, (object) =>
    '$observation' in object ? ids.add((object.$observation as ObservationTag)[0]) : undefined,
  );
  return [...ids];
}

export function fromTaggedJson(
  json: unknown,
  records: ReadonlyMap<number, readonly Observation[]> = new Map(),
): unknown {
  return mapTree(json, (object) => {
    if ('$decimal' in object) return new Decimal(object.$decimal as string);
    if (!('$observation' in object)) return undefined;
    const [recordId, field] = object.$observation as ObservationTag;
    return present(
      records.get(recordId)?.find((observation) => observation.field === field),
      `the observation ${recordId} ${field}`,
    );
  });
}

import { unzipSync } from 'fflate';
import {
  getNamedType,
  getNullableType,
  isAbstractType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
} from 'graphql';
import { FIRST_DEMO_DAY, LAST_DEMO_DAY } from '../../src/demo/days.js';

const SCALARS = { Int: 1, Float: 1, Boolean: true, Decimal: '1', ID: '1', String: 'X', Date: LAST_DEMO_DAY };
const MOST_VISITS = 3;

/** `given` has values by argument name, each a list of which a single argument takes the first. */
function literal(name, type, given) {
  const named = getNamedType(type);
  const wrap = (items) => (isListType(getNullableType(type)) ? `[${items.join()}]` : items[0]);
  if (isInputObjectType(named)) return wrap([`{ ${literals(Object.values(named.getFields()), given)} }`]);
  if (isEnumType(named)) return wrap([named.getValues()[0].name]);
  if (named.name === 'DateTime') return JSON.stringify(new Date());
  const fallback = name === 'from' && named.name === 'Date' ? FIRST_DEMO_DAY : SCALARS[named.name];
  const values = ['String', 'ID'].includes(named.name) ? given[name] : undefined;
  return wrap((values ?? [fallback]).map((value) => JSON.stringify(value)));
}

function literals(definitions, given) {
  return definitions
    .filter(
      ({ name, type, defaultValue }) => name in given || (isNonNullType(type) && defaultValue === undefined),
    )
    .map(({ name, type }) => `${name}: ${literal(name, type, given)}`)
    .join();
}

/** An operation on one root field that selects every field of every type that it leads to. */
export function operationFor(schema, root, field, given) {
  const visits = new Map();
  function selection(type, path) {
    if (isAbstractType(type))
      return `{ __typename ${schema
        .getPossibleTypes(type)
        .map((member) => `... on ${member.name} ${selection(member, path)}`)
        .join(' ')} }`;
    visits.set(type, (visits.get(type) ?? 0) + 1);
    const goesOn = !path.includes(type) && visits.get(type) <= MOST_VISITS;
    const fields = Object.values<{ name; type }>(type.getFields()).filter(
      (inner) => goesOn || isLeafType(getNamedType(inner.type)),
    );
    return `{ __typename ${fields.map((inner) => `${type.name}_${inner.name}: ${call(inner, [...path, type])}`).join(' ')} }`;
  }
  function call({ name, args, type }, path) {
    const [values, named] = [literals(args, given), getNamedType(type)];
    return `${name}${values && `(${values})`} ${isLeafType(named) ? '' : selection(named, path)}`;
  }
  return `${root.name.toLowerCase()} { ${call(field, [])} }`;
}

/** A reply as text, with the files in it unpacked. */
export function textOf(reply) {
  return JSON.stringify(reply, (key, value) => {
    if (key === 'locations') return undefined;
    if (!key.endsWith('contentBase64') || !value) return value;
    const bytes = Buffer.from(value, 'base64');
    const parts = bytes.toString('latin1', 0, 2) === 'PK' ? Object.values(unzipSync(bytes)) : [bytes];
    return Buffer.concat(parts).toString();
  });
}

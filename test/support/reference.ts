import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'csv-parse/sync';

/** Publishers' files and figures. They belong to their publishers, so they sit beside the project, not in it. */
export const REFERENCE = fileURLToPath(new URL('../../../shared', import.meta.url));
export const noReference = !existsSync(REFERENCE);

export const referencePath = (file) => path.join(REFERENCE, file);
export const referenceBytes = (file) => readFileSync(referencePath(file));
export const referenceRows = (file): Record<string, string>[] =>
  parse(referenceBytes(file), { columns: true });

/** SELIC, CDI, IPCA and its projections, as ObservationInputs. */
export function referenceSeries() {
  const overnight = (source, key, file) =>
    referenceRows(file).map(({ date, annual_percent }) => ({
      source,
      key,
      field: 'RATE',
      date,
      value: annual_percent,
    }));
  return [
    ...overnight('BCB', 'SELIC', 'data/series/selic.csv'),
    ...overnight('B3', 'CDI', 'data/series/cdi.csv'),
    ...referenceRows('data/series/ipca.csv').map(({ month, index, released }) => ({
      source: 'IBGE',
      key: 'IPCA',
      field: 'INDEX',
      period: month,
      date: released || month,
      value: index,
    })),
    ...referenceRows('data/series/ipca-projections.csv').map(({ valid_from, month, percent }) => ({
      source: 'ANBIMA',
      key: 'IPCA',
      field: 'PROJECTION',
      period: month,
      date: valid_from,
      value: percent,
    })),
  ];
}

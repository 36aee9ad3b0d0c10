import { FEDERAL_BOND_KINDS, FEDERAL_BONDS, federalBondCode } from '../../instruments/federal-bond.js';
import type { ObservationRecord } from '../../market/observation.js';
import { invalidInput, quoted } from '../../math/refusal.js';
import { figuresOf } from '../figures.js';
import type { Format } from '../format.js';
import { unreadable } from '../input/input-file.js';
import { fold } from '../input/text.js';
import { hasTable, readTable, type Row } from '../tables/table.js';

const LAYOUT = {
  decimalMark: ',',
  columns: {
    bond: { names: ['Titulo'], required: true },
    date: { names: ['Data Referencia', 'Data de Referencia'], required: true },
    maturity: { names: ['Data Vencimento', 'Data de Vencimento'], required: true },
    bid: { names: ['Tx. Compra'], numeric: true },
    ask: { names: ['Tx. Venda'], numeric: true },
    rate: { names: ['Tx. Indicativas', 'Tx. Indicativa'], required: true, numeric: true },
    pu: { names: ['PU'], required: true, numeric: true },
    criterion: { names: ['Criterio'] },
  },
} as const;
type Column = keyof typeof LAYOUT.columns;

/** Fewer rows than this are taken for an extract that someone made on purpose. */
const SHORTEST_WHOLE_FILE = 10;

function isCutOff(row: Row<Column>, width: number): boolean {
  const criterion = fold(row.optionalText('criterion') ?? 'none');
  return row.cells.length < width || (criterion !== 'calculado' && 'calculado'.startsWith(criterion));
}

export const anbimaFederalBonds: Format = {
  code: 'anbima-federal-bonds',
  description: "ANBIMA's federal bond rates and prices (msYYMMDD.txt)",
  detect: (sample) => hasTable(sample, LAYOUT),
  async *read(file) {
    const table = await readTable(file, LAYOUT);
    const warnings: string[] = [];
    const records = table
      .mapRows((row): ObservationRecord[] => {
        if (isCutOff(row, table.width))
          throw invalidInput('it stops short, so the file is cut off: download it again');
        const name = row.text('bond');
        const kind = FEDERAL_BOND_KINDS.find(
          (candidate) => fold(FEDERAL_BONDS[candidate].label) === fold(name),
        );
        const [date, maturity] = [row.day('date'), row.day('maturity')];
        if (maturity < date)
          throw invalidInput(`the maturity ${maturity} is before the reference date ${date}`);
        const figures = figuresOf({
          RATE: row.optionalNumber('rate'),
          PRICE: row.optionalNumber('pu'),
          BID: row.optionalNumber('bid'),
          ASK: row.optionalNumber('ask'),
        });
        if (kind && Object.keys(figures).length > 0) {
          return [
            {
              source: 'ANBIMA',
              key: federalBondCode(kind, maturity),
              date,
              period: null,
              qualifier: '',
              figures,
              line: row.line,
            },
          ];
        }
        warnings.push(
          `line ${row.line}: left out, as ${kind ? 'it has no figures' : `${quoted(name)} is not a known kind of bond`}`,
        );
        return [];
      })
      .flat();

    const lastLine = table.rows.at(-1)?.line ?? 0;
    const firstWithout = table.rows.find((row) => row.optionalText('criterion') === undefined);
    if (records.length >= SHORTEST_WHOLE_FILE && firstWithout?.line === lastLine)
      throw unreadable(
        `line ${lastLine} alone lacks its criterion, so the file is cut off: download it again`,
      );

    // The file has no trailer, but a whole one always ends with the NTN-Fs.
    if (!records.some(({ key }) => key.startsWith('NTN-F'))) {
      const cause = `the file ends on line ${lastLine} without the NTN-Fs that close a whole one`;
      if (records.length >= SHORTEST_WHOLE_FILE)
        throw unreadable(`${cause}, so it is cut off: download it again`);
      warnings.push(`${cause}; it was read as an extract`);
    }
    yield { records, warnings };
  },
};

import { normalizeCode } from '../../instruments/identifiers.js';
import { byNameKey, checkDistinct, issuerFact, nameKey } from '../../market/issuers/issuer.js';
import { ratingFact } from '../../market/issuers/ratings.js';
import { assessmentFact, scorecardFact } from '../../market/issuers/scorecard.js';
import { invalidInput } from '../../math/refusal.js';
import { fold } from '../input/text.js';
import { optional, paddedCnpj } from '../tables/cells.js';
import { factsByGroup, factsByRow, factTable, FROM } from '../tables/fact-table.js';

const ISSUER = { names: ['issuer', 'emissor', 'devedor'] } as const;
const DATE = { names: ['date', 'data'], required: true } as const;
const SCORECARD = { names: ['scorecard', 'modelo'], required: true } as const;
const INDICATOR = { names: ['indicator', 'indicador'], required: true } as const;
const GRADE = { names: ['rating', 'grade', 'nota'], required: true } as const;
const WITHDRAWN = ['withdrawn', 'retirado', 'wd', 'wr', 'nr'];

export const issuersTable = factTable(
  'issuers',
  'a table of issuers, with the columns issuer and economic_group or peer_group',
  {
    columns: {
      name: { ...ISSUER, required: true },
      code: { names: ['issuer_code', 'codigo do emissor'] },
      cnpj: { names: ['cnpj'] },
      aliases: { names: ['aliases', 'outros nomes'] },
      group: { names: ['economic_group', 'grupo economico'] },
      peerGroup: { names: ['peer_group', 'grupo de pares'] },
      sector: { names: ['sector', 'setor'] },
      from: FROM,
    },
    accepts: (has) => has('group') || has('peerGroup'),
  },
  (table) => {
    const facts = factsByRow(table, (row) =>
      issuerFact({
        name: row.text('name'),
        code: row.optionalText('code'),
        cnpj: optional(row, 'cnpj', paddedCnpj),
        aliases: row
          .optionalText('aliases')
          ?.split('|')
          .filter((alias) => alias.trim() !== ''),
        group: row.optionalText('group'),
        peerGroup: row.optionalText('peerGroup'),
        sector: row.optionalText('sector'),
        from: row.optionalDay('from'),
      }),
    );
    const register = byNameKey(facts.map(({ body }) => body));
    for (const { body } of facts) checkDistinct(register, body);
    return facts;
  },
);

export const ratingsTable = factTable(
  'ratings',
  'a table of ratings, with the columns date, issuer or paper, agency and rating',
  {
    columns: {
      date: DATE,
      issuer: ISSUER,
      paper: { names: ['paper', 'instrument', 'papel', 'ativo'] },
      agency: { names: ['agency', 'agencia'], required: true },
      grade: GRADE,
    },
  },
  (table) =>
    factsByRow(table, (row) => {
      const paper = row.optionalText('paper');
      return ratingFact({
        date: row.day('date'),
        // Beside a paper, the issuer only says whose it is.
        issuer: paper === undefined ? row.optionalText('issuer') : null,
        paper,
        agency: row.text('agency'),
        grade: WITHDRAWN.includes(fold(row.text('grade'))) ? null : row.text('grade'),
      });
    }),
);

export const scorecardTable = factTable(
  'scorecard',
  'a scorecard, with the columns scorecard, indicator, group, weight, worst, best, rating and min_score',
  {
    columns: {
      scorecard: SCORECARD,
      indicator: INDICATOR,
      group: { names: ['group', 'grupo'], required: true },
      weight: { names: ['weight', 'peso'], required: true, numeric: true },
      worst: { names: ['worst', 'pior'], required: true, numeric: true },
      best: { names: ['best', 'melhor'], required: true, numeric: true },
      grade: GRADE,
      minScore: { names: ['min_score', 'pontuacao minima'], required: true, numeric: true },
      from: FROM,
    },
  },
  (table) =>
    factsByGroup(
      table,
      (row) => {
        const [code, from] = [normalizeCode(row.text('scorecard')), row.optionalDay('from')];
        const [indicator, grade] = [row.optionalText('indicator'), row.optionalText('grade')];
        if (!indicator && !grade) throw invalidInput('it gives neither an indicator nor a rating');
        return {
          id: `${from ?? ''} ${code}`,
          code,
          from,
          indicators: indicator
            ? [
                {
                  code: indicator,
                  group: row.text('group'),
                  weight: row.number('weight'),
                  worst: row.number('worst'),
                  best: row.number('best'),
                },
              ]
            : [],
          grades: grade ? [{ grade, minScore: row.number('minScore') }] : [],
        };
      },
      ({ code, from }, rows) =>
        scorecardFact(
          {
            code,
            indicators: rows.flatMap(({ indicators }) => indicators),
            grades: rows.flatMap(({ grades }) => grades),
          },
          from,
        ),
    ),
);

export const assessmentsTable = factTable(
  'assessments',
  "a table of issuers' assessments, with the columns date, issuer, scorecard, indicator and value",
  {
    columns: {
      date: DATE,
      issuer: { ...ISSUER, required: true },
      scorecard: SCORECARD,
      indicator: INDICATOR,
      value: { names: ['value', 'valor'], required: true, numeric: true },
    },
  },
  (table) =>
    factsByGroup(
      table,
      (row) => {
        const [date, issuer, scorecard] = [
          row.day('date'),
          row.text('issuer'),
          normalizeCode(row.text('scorecard')),
        ];
        return {
          id: `${date} ${nameKey(issuer)}`,
          date,
          issuer,
          scorecard,
          indicator: row.text('indicator'),
          value: row.number('value'),
        };
      },
      ({ date, issuer, scorecard }, values) => {
        if (values.some((row) => row.scorecard !== scorecard))
          throw invalidInput('an issuer has one assessment a day, and these name two scorecards');
        return assessmentFact({ issuer, scorecard, values }, date);
      },
    ),
);

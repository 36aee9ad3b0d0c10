import type { Calendar } from '../../calendar/calendar.js';
import { addDays, addMonths, dayOfMonth, startOfMonth, type Day } from '../../calendar/day.js';
import { ibgeIndex } from '../../formats/official/ibge.js';
import { seenTag } from '../../formats/official/names.js';
import { ptaxBulletins } from '../../formats/official/ptax.js';
import { sgs } from '../../formats/official/sgs.js';
import type { Download, Source, Wanted } from './source.js';

/** Some figures of a day come out only after its evening, so each run also takes the days before it. */
const DAYS_BACK = 10;
/** Accrual lags an index by up to three months, and needs the month before that too. */
const MONTHS_BACK = 4;
/** SGS refuses more than ten years of a daily series; half of that keeps well clear of how it counts them. */
const SGS_WINDOW_MONTHS = 60;
/** PTAX sends five bulletins a day. */
const PTAX_WINDOW_MONTHS = 12;

const earlier = (a: Day, b: Day): Day => (a < b ? a : b);

/** Writes a day by a pattern such as "dd/MM/yyyy". */
function written(pattern: string, day: Day): string {
  return pattern
    .replace('yyyy', day.slice(0, 4))
    .replace('yy', day.slice(2, 4))
    .replace('MM', day.slice(5, 7))
    .replace('dd', day.slice(8));
}

/** Cuts the days from `from` to `to` into spans of at most so many months, with no gap and no overlap. */
export function windows(from: Day, to: Day, months: number): [Day, Day][] {
  const spans: [Day, Day][] = [];
  for (let start = from; start <= to; start = addMonths(start, months))
    spans.push([start, earlier(addDays(addMonths(start, months), -1), to)]);
  return spans;
}

const monthsOf = (from: Day, to: Day): Day[] => windows(startOfMonth(from), to, 1).map(([first]) => first);
const openDays = (calendar: Calendar, from: Day, to: Day): Day[] =>
  calendar.businessDaysIn(from, addDays(to, 1));

function daily(source: Omit<Source, 'downloads'>, folder: string, nameOf: (day: Day) => string): Source {
  return {
    ...source,
    downloads: ({ from, to }, calendar) =>
      openDays(calendar, from, to).map((day) => ({
        name: nameOf(day),
        path: folder + nameOf(day),
        covers: day,
      })),
  };
}

const anbima = (code: string, section: string, prefix: string): Source =>
  daily(
    { code, service: 'anbima', calendar: 'NATIONAL', whenMissing: 'ANBIMA keeps only about five days' },
    `/${section}/arqs/`,
    (day) => `${prefix}${written('yyMMdd', day)}.txt`,
  );

const b3File = (code: string, prefix: string, extension: string): Source =>
  daily(
    { code, service: 'b3Files', calendar: 'EXCHANGE' },
    '/download?filelist=',
    (day) => `${prefix}${written('yyMMdd', day)}.${extension}`,
  );

function sgsPath(series: number, from: Day, to: Day): string {
  const [first, last] = [written('dd/MM/yyyy', from), written('dd/MM/yyyy', to)];
  return `/bcdata.sgs.${series}/dados?formato=json&dataInicial=${first}&dataFinal=${last}`;
}

/** Today's rate is not due, as it comes out tomorrow; the one of the day before `from` is, as `from` accrues it. */
const sgsDaily = (code: string, series: number): Source => ({
  code,
  service: 'sgs',
  calendar: 'NATIONAL',
  downloads({ from, to, today }, calendar) {
    const due = openDays(calendar, calendar.addBusinessDays(from, -1), to).filter((day) => day < today);
    return windows(addDays(from, -DAYS_BACK), to, SGS_WINDOW_MONTHS).map(([first, last]) => ({
      name: `bcdata.sgs.${series}_${first}_${last}.json`,
      path: sgsPath(series, first, last),
      covers: `${first} to ${last}`,
      series: { format: sgs, due: due.filter((day) => day >= first && day <= last) },
    }));
  },
});

/** @param lastDue the newest month that must be out by the last day wanted */
function monthly(
  { from, to, today }: Wanted,
  lastDue: Day,
  reply: { stem: string; format: typeof sgs; pathOf: (first: Day, last: Day) => string },
): Download[] {
  const first = addMonths(startOfMonth(from), -MONTHS_BACK);
  const [firstMonth, lastMonth] = [first.slice(0, 7), to.slice(0, 7)];
  return [
    {
      name: `${reply.stem}_${firstMonth}_${lastMonth}_${seenTag(today)}.json`,
      path: reply.pathOf(first, to),
      covers: `${firstMonth} to ${lastMonth}`,
      series: { format: reply.format, due: monthsOf(first, lastDue), isMonthly: true },
    },
  ];
}

const igpm: Source = {
  code: 'bcb-igpm',
  service: 'sgs',
  calendar: 'NATIONAL',
  downloads: (wanted) =>
    monthly(wanted, addMonths(wanted.to, -1), {
      stem: 'bcdata.sgs.189',
      format: sgs,
      pathOf: (first, last) => sgsPath(189, first, last),
    }),
};

const ipca: Source = {
  code: 'ibge-ipca',
  service: 'ibge',
  calendar: 'NATIONAL',
  downloads: (wanted) =>
    monthly(wanted, addMonths(wanted.to, dayOfMonth(wanted.to) < 15 ? -2 : -1), {
      stem: 'sidra_1737',
      format: ibgeIndex,
      pathOf: (first, last) =>
        `/values/t/1737/n1/all/v/2266/p/${written('yyyyMM', first)}-${written('yyyyMM', last)}`,
    }),
};

const ptax: Source = {
  code: 'bcb-ptax',
  service: 'ptax',
  calendar: 'NATIONAL',
  downloads: ({ from, to, currencies }, calendar) =>
    currencies.flatMap((currency) =>
      windows(calendar.following(from), to, PTAX_WINDOW_MONTHS).map(([first, last]) => ({
        name: `ptax_${currency}_${first}_${last}.json`,
        path:
          '/CotacaoMoedaPeriodo(moeda=@moeda,dataInicial=@dataInicial,dataFinalCotacao=@dataFinalCotacao)' +
          `?@moeda='${currency}'&@dataInicial='${written('MM-dd-yyyy', first)}'` +
          `&@dataFinalCotacao='${written('MM-dd-yyyy', last)}'&$format=json`,
        covers: `${currency}, ${first} to ${last}`,
        series: { format: ptaxBulletins, due: openDays(calendar, first, last) },
      })),
    ),
};

const cvm: Source = {
  code: 'cvm-quotas',
  service: 'cvm',
  calendar: 'NATIONAL',
  // Funds report a day later, so a month has no file on its first business day.
  downloads: ({ from, to, today }, calendar) =>
    monthsOf(addDays(from, -DAYS_BACK), earlier(to, calendar.addBusinessDays(today, -1))).map((month) => {
      const name = `inf_diario_fi_${written('yyyyMM', month)}.zip`;
      return { name, path: `/${name}`, covers: month.slice(0, 7) };
    }),
};

/** In the order of fetching: ANBIMA's files vanish first, and B3's full report has the last word over its short one. */
export const SOURCES: readonly Source[] = [
  anbima('anbima-bonds', 'merc-sec', 'ms'),
  anbima('anbima-debentures', 'merc-sec-debentures', 'db'),
  sgsDaily('bcb-selic', 11),
  sgsDaily('bcb-cdi', 12),
  sgsDaily('bcb-tr', 226),
  igpm,
  ptax,
  ipca,
  daily(
    { code: 'b3-quotes', service: 'b3Quotes', calendar: 'EXCHANGE' },
    '/',
    (day) => `COTAHIST_D${written('ddMMyyyy', day)}.ZIP`,
  ),
  b3File('b3-derivatives', 'SPRD', 'zip'),
  b3File('b3-prices', 'PR', 'zip'),
  b3File('b3-indexes', 'IR', 'zip'),
  b3File('b3-curves', 'TS', 'ex_'),
  b3File('b3-premiums', 'PE', 'ex_'),
  cvm,
];

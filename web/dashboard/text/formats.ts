type Figure = string | null | undefined;

export const NO_FIGURE = '–';
const MOST_PRICE_DECIMALS = 8;

/** The first of the browser's languages that the dashboard speaks. */
export function chooseLocale(languages: readonly string[]): string {
  return languages.find((tag) => /^(pt|en)(-|$)/i.test(tag)) ?? 'en';
}

/** Intl formats a decimal string digit for digit, so no figure passes through a float. */
export function formatsFor(locale: string) {
  const formats = new Map<string, Intl.NumberFormat>();
  function number(value: Figure, least: number, most: number, signed = false): string {
    if (value == null) return NO_FIGURE;
    const key = `${least} ${most} ${String(signed)}`;
    const format =
      formats.get(key) ??
      new Intl.NumberFormat(locale, {
        minimumFractionDigits: least,
        maximumFractionDigits: most,
        signDisplay: signed ? 'exceptZero' : 'negative',
      });
    formats.set(key, format);
    return format.format(value as `${number}`);
  }
  const inPercent = (text: string): string => (text === NO_FIGURE ? text : `${text}%`);
  const dayFormat = (options: Intl.DateTimeFormatOptions) => {
    const format = new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC' });
    return (day: Figure): string => (day == null ? NO_FIGURE : format.format(new Date(day)));
  };
  const isPortuguese = /^pt/i.test(locale);
  // In English, a month in figures is read one way in London and another in New York.
  const dateStyle = isPortuguese ? 'short' : 'medium';
  const instants = new Intl.DateTimeFormat(locale, { dateStyle, timeStyle: 'short' });
  const decimalMark = number('0.5', 1, 1).charAt(1);

  return {
    /** Every digit, padded to at least `least` decimals. Some engines' Intl stops at 20 of them. */
    exact(value: Figure, least = 0): string {
      if (value == null) return NO_FIGURE;
      const [whole, decimals = ''] = value.replace('-', '').split('.');
      const fraction = decimals.padEnd(least, '0');
      return (value.startsWith('-') ? '-' : '') + number(whole, 0, 0) + (fraction && decimalMark + fraction);
    },
    fixed: (value: Figure, decimals: number) => number(value, decimals, decimals),
    /** For a column: the price's own page has every digit. */
    price: (value: Figure) => number(value, 2, MOST_PRICE_DECIMALS),
    /** Gives all of a column's prices the same decimals, so that they line up. */
    pricesLike(column: readonly Figure[]): (value: Figure) => string {
      const longest = column.reduce((most, value) => Math.max(most, value?.split('.')[1]?.length ?? 0), 2);
      const decimals = Math.min(longest, MOST_PRICE_DECIMALS);
      return (value) => number(value, decimals, decimals);
    },
    cnpj: (bare: string) => bare.replace(/^(.{2})(.{3})(.{3})(.{4})(.{2})$/, '$1.$2.$3/$4-$5'),
    count: (value: number) => number(String(value), 0, 0),
    money: (value: Figure) => number(value, 2, 2),
    signed: (value: Figure, decimals = 2) => number(value, decimals, decimals, true),
    percent: (value: Figure, decimals = 2) => inPercent(number(value, decimals, decimals)),
    signedPercent: (value: Figure, decimals = 2) => inPercent(number(value, decimals, decimals, true)),
    rate: (value: Figure) => inPercent(number(value, 2, 6)),
    day: dayFormat({ dateStyle }),
    shortDay: dayFormat(
      isPortuguese ? { day: '2-digit', month: '2-digit' } : { day: 'numeric', month: 'short' },
    ),
    longDay: dayFormat({ dateStyle: 'full' }),
    instant: (instant: string) => instants.format(new Date(instant)),

    /** A typed number as the API takes it. Undefined if it is none, or could be read in two ways. */
    parse(typed: string): string | undefined {
      const text = typed.trim();
      const [, whole, mark, decimals] = /^(-?\d+)(?:([.,])(\d+))?$/.exec(text) ?? [];
      if (whole !== undefined) {
        if (decimals === undefined) return whole;
        const couldBeThousands = mark !== decimalMark && /^-?[1-9]\d{0,2}[.,]\d{3}$/.test(text);
        return couldBeThousands ? undefined : `${whole}.${decimals}`;
      }
      if (/^-?\d{1,3}(\.\d{3})+(,\d+)?$/.test(text)) return text.replaceAll('.', '').replace(',', '.');
      return /^-?\d{1,3}(,\d{3})+(\.\d+)?$/.test(text) ? text.replaceAll(',', '') : undefined;
    },
  };
}

const DAY_MS = 86_400_000;

export function addDays(day: string, count: number): string {
  return new Date(Date.parse(day) + count * DAY_MS).toISOString().slice(0, 10);
}

/** Within the API's years, which also passes over a year that is still being typed. */
export function isDay(text: string | null): text is string {
  return (
    text !== null &&
    /^(19|20|21)\d\d-\d\d-\d\d$/.test(text) &&
    !Number.isNaN(Date.parse(text)) &&
    addDays(text, 0) === text
  );
}

export function todayInBrazil(): string {
  return new Date().toLocaleDateString('sv', { timeZone: 'America/Sao_Paulo' });
}

import type { Day } from '../calendar/day.js';

const SAO_PAULO = new Intl.DateTimeFormat('sv-SE', {
  timeZone: 'America/Sao_Paulo',
  dateStyle: 'short',
  timeStyle: 'short',
});

/** The market's day and time (HH:MM), wherever the server is. */
export function marketClock(instant = new Date()): { day: Day; time: string } {
  const text = SAO_PAULO.format(instant);
  return { day: text.slice(0, 10), time: text.slice(11) };
}

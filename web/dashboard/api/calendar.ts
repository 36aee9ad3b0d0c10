import { BusinessDaysDocument } from '../../generated/api';
import { addDays } from '../text/days';
import { request } from './client';

/** Kept until the page is loaded again, since holidays hardly change. */
const known = new Map<string, boolean>();

async function isBusinessDay(day: string): Promise<boolean> {
  if (!known.has(day)) {
    const { businessDays } = await request(BusinessDaysDocument, { from: day, to: addDays(day, 1) });
    known.set(day, businessDays > 0);
  }
  return known.get(day) === true;
}

/** The first national business day that is `day` or lies beyond it, going forward (1) or back (-1). */
export async function businessDayFrom(day: string, step: 1 | -1): Promise<string> {
  return (await isBusinessDay(day)) ? day : businessDayFrom(addDays(day, step), step);
}

/** Both ends are included. */
export async function businessDaysIn(from: string, to: string): Promise<string[]> {
  const days: string[] = [];
  for (let day = from; day <= to; day = addDays(day, 1)) days.push(day);
  const answers = await Promise.all(days.map(isBusinessDay));
  return days.filter((_, index) => answers[index]);
}

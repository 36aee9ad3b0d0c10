import { setTimeout as sleep } from 'node:timers/promises';

/** Asks again until the answer is truthy, and gives it. The test's own time limit ends a wait that is in vain. */
export async function until(ask) {
  for (;;) {
    const answer = await ask();
    if (answer) return answer;
    await sleep(25);
  }
}

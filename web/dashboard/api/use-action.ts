import { useState } from 'react';
import { announceChange } from './changes';

/** Something that the user sets off. After a write, all that is on show loads again. */
export function useAction({ writes = true } = {}) {
  const [state, setState] = useState<{ isBusy: boolean; error?: Error }>({ isBusy: false });
  function run(action: () => Promise<unknown>): void {
    setState({ isBusy: true });
    action().then(
      () => {
        setState({ isBusy: false });
        if (writes) announceChange();
      },
      (error: unknown) => setState({ isBusy: false, error: error as Error }),
    );
  }
  return { ...state, run };
}

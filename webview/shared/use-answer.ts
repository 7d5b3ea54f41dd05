import { useEffect, useState, type Inputs } from 'preact/hooks';
import { messageOf } from '../../src/util/errors';

interface Answer<Value> {
  /** The latest value, kept while the next is on its way so that nothing flickers. */
  value?: Value;
  error?: string;
  pending: boolean;
}

/** Asks again whenever `inputs` change. An answer to an older question is dropped. */
export function useAnswer<Value>(ask: () => Promise<Value> | undefined, inputs: Inputs): Answer<Value> {
  const [answer, setAnswer] = useState<{ value?: Value; error?: string; inputs?: Inputs }>({});
  useEffect(() => {
    let current = true;
    Promise.resolve(ask()).then(
      (value) => current && setAnswer({ value, inputs }),
      (error: unknown) => current && setAnswer({ error: messageOf(error), inputs }),
    );
    return () => (current = false);
  }, inputs);
  const pending = !answer.inputs?.every((input, index) => input === inputs[index]);
  return { value: answer.value, error: pending ? undefined : answer.error, pending };
}

/** True once `active` has held for a moment: a spinner for a quick answer is only a flash. */
export function useSlow(active: boolean): boolean {
  const [slow, setSlow] = useState(false);
  useEffect(() => {
    setSlow(false);
    const timer = active ? setTimeout(() => setSlow(true), 300) : undefined;
    return () => clearTimeout(timer);
  }, [active]);
  return active && slow;
}

/** Runs what the user asked for, and keeps the reason if it fails. */
export function useAction(): [failure: string | undefined, run: (action: Promise<unknown>) => void] {
  const [failure, setFailure] = useState<string>();
  const run = (action: Promise<unknown>): void => {
    setFailure(undefined);
    action.catch((error: unknown) => setFailure(messageOf(error)));
  };
  return [failure, run];
}

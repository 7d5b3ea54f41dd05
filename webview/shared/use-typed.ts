import { useEffect, useState } from 'preact/hooks';

/** Text from a search field, once the typing pauses. */
export function useTyped(): [string, (text: string) => void] {
  const [typing, setTyping] = useState('');
  const [typed, setTyped] = useState('');
  useEffect(() => {
    const timer = setTimeout(() => setTyped(typing), 250);
    return () => clearTimeout(timer);
  }, [typing]);
  return [typed, setTyping];
}

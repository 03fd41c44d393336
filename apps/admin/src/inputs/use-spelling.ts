import { useState } from 'react';
import { isSame } from '../values/format';

/** Keeps what was typed, for as long as the value is still the one that it spelled. */
export function useSpelling<T>(value: unknown, spelled: T): [T, (spelling: T, value: unknown) => void] {
  const [typed, setTyped] = useState<{ spelling: T; value: unknown }>();
  return [
    typed && isSame(typed.value, value) ? typed.spelling : spelled,
    (spelling, next) => setTyped({ spelling, value: next }),
  ];
}

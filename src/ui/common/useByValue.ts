import { useMemo } from 'react'

/** Plain data that keeps its identity for as long as it reads the same. */
export function useByValue<T>(value: T): T {
  const text = useMemo(() => JSON.stringify(value), [value])
  // eslint-disable-next-line react-hooks/exhaustive-deps -- the text stands for the value
  return useMemo(() => value, [text])
}

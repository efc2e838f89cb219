import { useMemo } from 'react'

/** A copy of plain data that keeps its identity for as long as the data reads the same. */
export function useByValue<T>(value: T): T {
  const text = useMemo(() => JSON.stringify(value), [value])
  return useMemo(() => JSON.parse(text) as T, [text])
}

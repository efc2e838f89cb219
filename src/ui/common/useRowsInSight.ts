import { useCallback, useLayoutEffect, useRef, useState, type RefObject } from 'react'
import { useLook } from './look'

/** Up to this many rows are all rendered, so that the browser can search and print them. */
const FEW = 100
/** Rows are rendered this many at a time, with as many again on either side. */
const BLOCK = 12

interface RowsInSight {
  ref: RefObject<HTMLDivElement | null>
  first: number
  end: number
  rowHeight: number
  onScroll(): void
  /** Scrolls the box alone: scrollIntoView would move the page from under the pointer. */
  reveal(row: number): void
}

/** Which of a table's equally tall rows to render, in a box that scrolls. */
export function useRowsInSight(count: number): RowsInSight {
  const ref = useRef<HTMLDivElement>(null)
  const [rowHeight, setRowHeight] = useState(28)
  const [block, setBlock] = useState(0)
  const { scale } = useLook()
  useLayoutEffect(() => {
    const height = ref.current?.querySelector('tbody')?.lastElementChild?.getBoundingClientRect().height
    if (height) setRowHeight(height)
  }, [count, scale])
  const reveal = useCallback(
    (row: number) => {
      const box = ref.current
      if (box && !box.matches(':hover, :focus-within')) box.scrollTop = (row + 1) * rowHeight - box.clientHeight / 2
    },
    [rowHeight],
  )
  const onScroll = (): void => setBlock(Math.floor((ref.current?.scrollTop ?? 0) / rowHeight / BLOCK))
  const first = count <= FEW ? 0 : Math.min(Math.max(0, (block - 1) * BLOCK), count - 4 * BLOCK)
  const end = count <= FEW ? count : first + 4 * BLOCK
  return { ref, first, end, rowHeight, onScroll, reveal }
}

import { useMemo, type ReactNode } from 'react'
import { encode } from 'uqr'
import { wholeLink } from '../../problem/link'
import { amended } from '../../problem/problem'
import { currentUrl } from '../../state/address'
import { useStore } from '../../state/store'
import { Dialog } from '../common/Dialog'

/** The most bytes that a QR code holds. */
const CAPACITY = 2900

/** The page's link, for a class to scan. */
export function QrCode({ onClosed }: { onClosed(): void }): ReactNode {
  const link = useStore(({ problem }) => wholeLink(amended(problem, { display: { presenting: undefined } })))
  const address = link && currentUrl(link)
  const code = useMemo(
    () => (address && address.length <= CAPACITY ? encode(address, { border: 4 }) : undefined),
    [address],
  )
  const squares = code?.data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')))
  const isLocal = /^(localhost|127\.|\[::1\])/.test(location.hostname)
  return (
    <Dialog title="Scan to open this page" onClosed={onClosed}>
      {() => (
        <>
          {code ? (
            <svg
              viewBox={`0 0 ${code.size} ${code.size}`}
              role="img"
              aria-label="A QR code of the link"
              shapeRendering="crispEdges"
              style={{ width: 'min(100%, 68dvh)', margin: 'auto', background: '#fff' }}
            >
              <path d={squares?.join('')} />
            </svg>
          ) : (
            <p role="alert">This link is too long for a QR code. Clear some searches, or share it with Copy link.</p>
          )}
          {isLocal && (
            <p className="caution">
              This address works on this computer alone. For a class, serve the app with --host 0.0.0.0 and open the
              address that it prints.
            </p>
          )}
        </>
      )}
    </Dialog>
  )
}

import Link from 'next/link'
import type { ReactNode } from 'react'
import { loadAddress } from './customers'

export const metadata = { title: 'Addresses' }

export default async function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>
        <nav>
          <Link href="/">Home</Link> <Link href="/address">Address</Link>{' '}
          <Link href="/address?country=ca&region=on">Ontario</Link>{' '}
          <Link href="/trip/end" prefetch={false}>
            Slow
          </Link>
        </nav>
        {children}
        <footer>On file: {JSON.stringify(await loadAddress())}</footer>
      </body>
    </html>
  )
}

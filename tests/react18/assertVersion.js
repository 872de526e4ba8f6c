import { createRequire } from 'node:module'
import { version } from 'react'
import { version as domVersion } from 'react-dom'
import { expect } from 'vitest'

const asLibrary = createRequire(createRequire(import.meta.url).resolve('@testing-library/react'))

for (const seen of [version, domVersion, asLibrary('react').version, asLibrary('react-dom').version])
  expect(seen).toMatch(/^18\./)

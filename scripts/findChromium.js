import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

/** The browser at `CHROMIUM_PATH`, or else the one on `PATH`. */
export function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter)
  const found =
    process.env.CHROMIUM_PATH ||
    ['chromium', 'chromium-browser', 'google-chrome']
      .flatMap((name) => folders.map((folder) => join(folder, name)))
      .find(existsSync)
  if (!found) throw new Error('No chromium on PATH. Install it, or set CHROMIUM_PATH to the browser.')
  return found
}

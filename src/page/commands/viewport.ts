import { command } from './built-in'
import { UsageError } from '../engine/errors'

const PRESETS: Record<string, [width: number, height: number]> = {
  'ipad-2': [768, 1024],
  'ipad-mini': [768, 1024],
  'iphone-3': [320, 480],
  'iphone-4': [320, 480],
  'iphone-5': [320, 568],
  'iphone-6': [375, 667],
  'iphone-6+': [414, 736],
  'iphone-7': [375, 667],
  'iphone-8': [375, 667],
  'iphone-x': [375, 812],
  'iphone-xr': [414, 896],
  'iphone-se2': [375, 667],
  'macbook-11': [1366, 768],
  'macbook-13': [1280, 800],
  'macbook-15': [1440, 900],
  'macbook-16': [1536, 960],
  'samsung-note9': [414, 846],
  'samsung-s10': [360, 760],
}

function readSize(first: unknown, second: unknown): number[] {
  if (typeof first === 'string') {
    if (first.trim() === '') throw new UsageError('`cy.viewport()` cannot be passed an empty string.')
    if (!Object.hasOwn(PRESETS, first)) {
      throw new UsageError(
        `\`cy.viewport()\` could not find a preset for: \`${first}\`. Available presets are: ${Object.keys(PRESETS).join(', ')}`,
      )
    }
    if (typeof second === 'string' && second !== 'portrait' && second !== 'landscape') {
      throw new UsageError(
        `\`cy.viewport()\` can only accept \`landscape\` or \`portrait\` as valid orientations. Your orientation was: \`${second}\``,
      )
    }
    return second === 'landscape' ? PRESETS[first].toReversed() : PRESETS[first]
  }
  if (!Number.isFinite(first) || !Number.isFinite(second)) {
    throw new UsageError('`cy.viewport()` can only accept a string preset or a `width` and `height` as numbers.')
  }
  const size = [first, second] as number[]
  if (size.some((length) => length < 0))
    throw new UsageError('`cy.viewport()` `width` and `height` must be at least 0px.')
  return size
}

const viewport = command({}, async (context, first: unknown, second: unknown) => {
  const [width, height] = readSize(first, second)
  await context.app.resize(width, height)
  await context.settle()
  return null
})

export const viewportCommands = { viewport }

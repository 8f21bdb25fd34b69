import type { Secrets } from './secrets'
import { isObject } from './values'

function longestBeginning(value: unknown, secrets: Secrets): string {
  if (typeof value === 'string') return secrets.begins(value) ? value : ''
  if (!isObject(value)) return ''
  let longest = ''
  for (const item of Object.values(value)) {
    const found = longestBeginning(item, secrets)
    if (found.length > longest.length) longest = found
  }
  return longest
}

/**
 * The positions of the items that show a secret as it is being typed. They lead back from the whole secret a letter at
 * a time, which tells the `test` on the way to `test1234` from any other.
 */
export function typingTrail(items: unknown[], secrets: Secrets): Set<number> {
  const trail = new Set<number>()
  let following = ''
  for (let position = items.length - 1; position >= 0; position--) {
    const text = longestBeginning(items[position], secrets)
    const leadsOn = text !== '' && following.startsWith(text) && following.length - text.length <= 1
    if (!leadsOn && !secrets.isWhole(text)) continue
    trail.add(position)
    following = text
  }
  return trail
}

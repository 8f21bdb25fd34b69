import type { Change } from './changes'
import type { TimelineEntry } from './entry'
import { preview, shorten } from './print'

const CHANGES_SHOWN = 4
const LONGEST_VALUE = 100

function describeChange({ path, kind, before, after }: Change): string {
  const [place, was, is] = [
    path.join('.') || 'state',
    shorten(preview(before), LONGEST_VALUE),
    shorten(preview(after), LONGEST_VALUE),
  ]
  return kind === 'added'
    ? `+ ${place}: ${is}`
    : kind === 'removed'
      ? `- ${place}: ${was}`
      : `~ ${place}: ${was} → ${is}`
}

/** A copy of an entry that holds only text and numbers, and so can leave the page. */
export function toPortable(entry: TimelineEntry): TimelineEntry {
  if (entry.kind !== 'app' || !entry.live) return { ...entry }
  const { live, ...rest } = entry
  const { changes } = live.moment
  const more = changes.length > CHANGES_SHOWN ? [`… and ${changes.length - CHANGES_SHOWN} more`] : []
  return { ...rest, summary: [...changes.slice(0, CHANGES_SHOWN).map(describeChange), ...more] }
}

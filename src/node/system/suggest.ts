import { distance } from 'fastest-levenshtein'

/** The known name that `name` is probably a slip for. */
function nearMiss(name: string, known: readonly string[]): string | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[-_]/g, '')
  const letters = (text: string): string => [...plain(text)].sort().join('')
  // Two letters swapped are one slip, though two edits.
  const editsTo = (other: string): number =>
    distance(plain(name), plain(other)) - (letters(name) === letters(other) ? 1 : 0)
  const tolerated = name.length < 6 ? 1 : name.length < 14 ? 2 : 3
  return known
    .map((candidate) => ({ candidate, edits: editsTo(candidate) }))
    .filter(({ edits }) => edits <= tolerated)
    .sort((a, b) => a.edits - b.edits)[0]?.candidate
}

/** A sentence to append to a message, with its leading space; empty when nothing is close. */
export function didYouMean(name: string, known: readonly string[]): string {
  const match = nearMiss(name, known)
  return match ? ` Did you mean \`${match}\`?` : ''
}

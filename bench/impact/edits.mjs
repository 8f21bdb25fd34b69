import { globSync } from 'tinyglobby'
import { outlineOf } from '../../src/node/impact/outline.ts'

const FAULT = "throw new Error('seeded')"
const SWAPS = { '===': '!==', '!==': '===', '&&': '||', '||': '&&', true: 'false', false: 'true', ' + ': ' - ' }
const MUTATIONS = [
  [/===|!==|&&|\|\||\btrue\b|\bfalse\b| \+ /g, (found) => SWAPS[found]],
  [/(?<![\w.#-])\d+(?![\w.])/g, (found) => String(Number(found) + 1)],
  [/'[\w /-]*'/g, (found) => `${found.slice(0, -1)}x'`],
  [/(?<=\.)(?:filter|map|slice|includes|find|push|unshift|then|json|length|value|id)\b/g, (found) => `${found}x`],
]

/** Makes each function throw, which fails any spec that depends on its running. */
function faultsIn(text, file) {
  const functions = [...outlineOf(text, file).values()].filter(({ parent }) => parent)
  return functions.map(({ start, end }) =>
    text[start] === '{' && text.slice(0, start).trimEnd().at(-1) !== '('
      ? { start: start + 1, end: start + 1, text: ` ${FAULT};` }
      : { start, end, text: `(() => { ${FAULT} })()` },
  )
}

const JSX_MUTATION = [
  /(?<=\w=")\w+(?=")|(?<=\.)(?:target|state|list)\b|(?<=>\s*)[A-Z][\w ]*\w(?=\s*<)/g,
  (found) => `x${found.slice(1)}`,
]

function mutationsIn(text, file) {
  const isImport = (index) => /\bimport\b|\bfrom '/.test(text.slice(text.lastIndexOf('\n', index) + 1).split('\n')[0])
  return [...MUTATIONS, ...(file.endsWith('.jsx') ? [JSX_MUTATION] : [])].flatMap(([pattern, change]) =>
    [...text.matchAll(pattern)]
      .filter(({ index }) => !isImport(index))
      .map(({ 0: found, index }) => ({ start: index, end: index + found.length, text: change(found) })),
  )
}

/** Every edit that can be made to the app's own sources, in an order that the seed decides. */
export function seededEdits(folder, seed) {
  const files = globSync('src/**/*.{js,jsx,vue}', { cwd: folder.root, ignore: ['src/generated/**'] }).sort()
  const random = () => (seed = (seed * 48271) % 2147483647)
  return files
    .flatMap((file) => {
      const original = folder.read(file)
      return [...faultsIn(original, file), ...mutationsIn(original, file)].map((edit) => ({ ...edit, file, original }))
    })
    .map((edit) => ({ edit, rank: random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ edit }) => edit)
}

export const describeEdit = ({ file, original, start, text }) =>
  `${file}:${original.slice(0, start).split('\n').length}: ${text.trim()}`

/** Sorts edits into as few groups as it easily can, such that those of a group don't overlap. */
export function inGroups(edits) {
  const overlap = (a, b) => a.file === b.file && a.start <= b.end && b.start <= a.end
  const groups = []
  for (const edit of edits) {
    const free = groups.find((group) => !group.some((other) => overlap(edit, other)))
    if (free) free.push(edit)
    else groups.push([edit])
  }
  return groups
}

export async function withEdits(folder, edits, work) {
  for (const { file, start, end, text } of edits.toSorted((a, b) => b.start - a.start)) {
    const before = folder.read(file)
    folder.write(file, before.slice(0, start) + text + before.slice(end))
  }
  try {
    return await work()
  } finally {
    for (const { file, original } of edits) folder.write(file, original)
  }
}

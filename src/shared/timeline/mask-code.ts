import { endOfMatch, maskSpans, STRING_BODY } from './secret-spans'

const TYPING = /\.(?:type|realType)\(\s*(['"`])|\.invoke\(\s*['"]val['"],\s*(['"`])/g

/**
 * Masks the texts that source code is yet to type, since nothing shows which of them would go into a password field.
 * `typedOpenly` are those that have gone into other fields.
 */
export function maskUntyped(code: string, typedOpenly: Set<string>): string {
  const spans = [...code.matchAll(TYPING)].flatMap(({ 0: call, 1: ofType, 2: ofValue, index }) => {
    const start = index + call.length
    const end = endOfMatch(STRING_BODY[(ofType ?? ofValue) as "'"], code, start)
    const text = code.slice(start, end).replace(/\\(.)/g, '$1')
    const isOnlyKeys = /^(\$?\{[^}]*\})*$/.test(text)
    return isOnlyKeys || typedOpenly.has(text) ? [] : { start, end }
  })
  return maskSpans(code, spans)
}

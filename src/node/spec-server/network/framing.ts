import { headerText } from '../../../shared/protocol/http'
import type { Base64, HttpHeaders } from '../../../shared/protocol/http'
import type { Settings } from '../../../shared/protocol/settings'

/** Directives that would keep the app out of a frame or the driver out of the app. */
const NEVER_KEPT = ['frame-ancestors', 'navigate-to', 'require-trusted-types-for', 'sandbox', 'trusted-types']
/** Directives that `experimentalCspAllowList` keeps only when it names them. */
const KEPT_ON_REQUEST = ['default-src', 'script-src', 'script-src-elem', 'frame-src', 'child-src', 'form-action']
/** The second would part a popup from the runner page, which has no such policy, though the app may have. */
const DROPPED_HEADERS = ['x-frame-options', 'cross-origin-opener-policy']
const POLICY_HEADERS = ['content-security-policy', 'content-security-policy-report-only']

function filterPolicy(policies: string, allowList: true | string[]): string {
  const isKept = (directive: string): boolean => {
    const [name] = directive.trim().toLowerCase().split(/\s/)
    return (
      !NEVER_KEPT.includes(name) &&
      (!KEPT_ON_REQUEST.includes(name) || (allowList !== true && allowList.includes(name)))
    )
  }
  return policies
    .split(',')
    .map((policy) => policy.split(';').filter(isKept).join(';'))
    .join(',')
}

/** A document's headers without those that forbid framing it. The same object when it has none. */
export function frameableHeaders(headers: HttpHeaders, allowList: Settings['experimentalCspAllowList']): HttpHeaders {
  if (![...DROPPED_HEADERS, ...POLICY_HEADERS].some((name) => name in headers)) return headers
  const kept = Object.fromEntries(Object.entries(headers).filter(([name]) => !DROPPED_HEADERS.includes(name)))
  for (const name of POLICY_HEADERS) {
    if (allowList && name in kept) kept[name] = filterPolicy(headerText(kept, name), allowList)
    else delete kept[name]
  }
  return kept
}

const START = String.raw`(?<![\w$.'"-])`
const OWNER = String.raw`(?:(?:window|self)\.)?`
const OUTER = String.raw`(?:top|parent)(?![\w$-])`
const OWN_WINDOW = String.raw`(?:window\.self|window|self)(?![\w$.[])`
const EQUALS = String.raw`\s*[!=]==?\s*`

/** The names `top` and `parent`, where a script compares them with its own window or reaches for their location. */
const FRAME_CHECK = new RegExp(
  [
    `(?<=${START}${OWNER})${OUTER}(?=${EQUALS}${OWN_WINDOW}|\\.(?:location|frames)(?![\\w$]))`,
    `(?<=${START}${OWN_WINDOW}${EQUALS}${OWNER})${OUTER}(?![.[(])`,
    String.raw`(?<=${START}(?:window|self)\[['"])(?:top|parent)(?=['"]\])`,
  ].join('|'),
  'g',
)
/** Far quicker than the full pattern, and false for nearly every script. */
const MAY_CHECK_FRAME =
  /(?:top|parent)(?:\s*[!=]==?\s*(?:window|self)|\.(?:location|frames)|['"]\])|[!=]=\s*(?:(?:window|self)\.)?(?:top|parent)\b/

/** The test with which a script that climbs from window to window knows that it is at the top. */
const CLIMB_END = /\breturn\s+([\w$]+)\s*===?\s*\1\.parent(?=\s*;?\s*\})/g

/** `top` or `parent` compared with `self`, where a minifier has renamed the window that both belong to. */
const RENAMED_CHECK =
  /\.(?:top|parent)(?<=(?<![\w$.])([\w$]+)\.\w+)(?:(?=\s*[!=]==?\s*\1\.self\b)|(?![\w$.[(])(?<=(?<![\w$.])\1\.self\s*[!=]==?\s*\1\.\w+))/g

/** Makes a script that looks for a frame around it find none. */
export function hideFrameFromScript(source: string, followsRenaming = false): string {
  const plain = MAY_CHECK_FRAME.test(source) ? source.replace(FRAME_CHECK, 'self') : source
  const hidden = plain.replace(CLIMB_END, '$& || $1 === globalThis.window')
  return followsRenaming ? hidden.replace(RENAMED_CHECK, '.self') : hidden
}

const SCRIPT_IN_HTML = /<script\b[^>]*>[\s\S]*?<\/script|\son[a-z]+=(?:"[^"]*"|'[^']*')/gi

/** Gives the same body when nothing changes. Reading bytes as Latin-1 keeps any encoding intact. */
function editAsLatin1(body: Base64, edit: (text: string) => string): Base64 {
  const text = Buffer.from(body, 'base64').toString('latin1')
  const edited = edit(text)
  return edited === text ? body : Buffer.from(edited, 'latin1').toString('base64')
}

export function hideFrame(body: Base64, kind: 'document' | 'script', followsRenaming = false): Base64 {
  const editScript = (source: string): string => hideFrameFromScript(source, followsRenaming)
  return editAsLatin1(body, kind === 'script' ? editScript : (html) => html.replace(SCRIPT_IN_HTML, editScript))
}

const INTEGRITY = /\sintegrity\s*=\s*("[^"]*"|'[^']*'|[^\s>]*)/i

/** A script that `hideFrame` has changed no longer matches its hash. */
export function removeIntegrity(body: Base64): Base64 {
  return editAsLatin1(body, (html) => html.replace(/<(?:script|link)\b[^>]*>/gi, (tag) => tag.replace(INTEGRITY, '')))
}

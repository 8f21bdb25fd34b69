import { resolve } from 'node:path'
import { COMPONENT_PAGE } from '../../shared/protocol/dev-server'
import type { Settings } from '../../shared/protocol/settings'
import { UserError } from '../../shared/protocol/user-error'
import { displayPath, kindOf, readBytes, SAVE_AS_UTF8 } from '../system/files'
import { decodeText } from '../system/text'

export const HTML_HEADERS = { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' }

export function readIndexHtml({ projectRoot, indexHtmlFile }: Settings): string {
  const file = resolve(projectRoot, indexHtmlFile)
  const name = displayPath(projectRoot, file)
  if (kindOf(file) === 'file') return decodeText(readBytes(file), name, SAVE_AS_UTF8)
  throw new UserError(
    `${name} does not exist. Create it with <div data-cy-root></div> in its body, or point \`component.indexHtmlFile\` at yours.`,
  )
}

/** Adds tags after all that the page has, so that its own scripts run first. */
export function withTags(html: string, tags: string): string {
  const end = html.toLowerCase().lastIndexOf('</body>')
  return end < 0 ? html + tags : html.slice(0, end) + tags + html.slice(end)
}

const PAGE_FOLDER = COMPONENT_PAGE.replace(/[^/]+$/, '')

/** An address that is relative to the spec's page stands for one at the app's root. */
export const fromAppRoot = (url = '/'): string =>
  url.startsWith(PAGE_FOLDER) ? `/${url.slice(PAGE_FOLDER.length)}` : url

/** A string literal that is safe in a script, also inside HTML. */
export const literal = (text: string): string => JSON.stringify(text).replaceAll('<', '\\u003c')

/** The script that hands the page to the driver. `loaders` is the source of a list of functions that import. */
export const kickstart = (loaders: string): string => `parent.Cypress.onSpecWindow(window, ${loaders})`

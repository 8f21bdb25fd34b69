import { mkdtempSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { UserError } from '../../../shared/protocol/user-error'
import { viewerPage } from '../../report/html'
import { readTraceBytes } from '../../report/trace-file'
import { kindOf } from '../../system/files'

function pageFor(path: string): string {
  const kind = kindOf(path)
  if (!kind) throw new UserError(`${path} does not exist. Give the path of a report or a trace.`)
  if (kind === 'folder' && !kindOf(join(path, 'index.html'))) {
    throw new UserError(
      `${path} holds no report: it has no index.html. Run with --reporter html, or name a trace file.`,
    )
  }
  if (kind === 'folder') return join(path, 'index.html')
  if (path.endsWith('.html')) return path
  const html = viewerPage({ mode: 'trace', name: basename(path), trace: readTraceBytes(path).toString('base64') })
  // The browser reads it after this process has ended.
  const page = join(mkdtempSync(join(tmpdir(), 'leyland-show-')), 'index.html')
  writeFileSync(page, html)
  return page
}

/** `leyland show`: opens a report or a trace in the person's usual browser. */
export async function show(given: string, { open }: { open: boolean }): Promise<void> {
  const page = pageFor(resolve(given))
  console.log(pathToFileURL(page).href)
  if (open) await (await import('open')).default(page)
}

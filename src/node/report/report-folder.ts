import { mkdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { UserError } from '../../shared/protocol/user-error'
import { kindOf, writeAtomically } from '../system/files'
import { messageOf } from '../system/values'

/** How each file of a report shows that Leyland wrote it. */
const SIGNATURES = {
  'index.html': /<script id="viewer-boot" type="application\/json">\{"mode":"report"/,
  'junit.xml': /^<\?xml[^>]*>\n<testsuites name="Leyland"/,
  'timings.json': /^\{\s*"version": ?\d+,\s*"specs": ?\{/,
}

export type ReportFile = keyof typeof SIGNATURES

const ATTACHMENT = /(?<=")files\/(trace-\d+\.js|screenshot-\d+\.png)(?=")/g

/** A folder for a report. It may hold other files too, and writes over or deletes only those of an earlier report. */
export class ReportFolder {
  private attachmentCount = 0

  /** Throws if one of `names` is there and is not a report's. `option` is what names the folder. */
  constructor(
    private readonly folder: string,
    names: ReportFile[],
    option: string,
  ) {
    const refuse = (path: string): never => {
      throw new UserError(
        `The report would replace ${path}, which Leyland didn't write. Give ${option} a folder of its own, or move that file.`,
      )
    }
    for (const path of [folder, this.pathOf('files')]) if (kindOf(path) === 'file') refuse(path)
    for (const name of names)
      if (kindOf(this.pathOf(name)) && this.earlier(name) === undefined) refuse(this.pathOf(name))
  }

  pathOf(name: string): string {
    return join(this.folder, name)
  }

  /** The text of an earlier report's file. */
  private earlier(name: ReportFile): string | undefined {
    const text = kindOf(this.pathOf(name)) === 'file' ? readFileSync(this.pathOf(name), 'utf8') : ''
    return SIGNATURES[name].test(text) ? text : undefined
  }

  /** Deletes the screenshots and traces that the earlier report's page names. */
  clearAttachments(): void {
    try {
      mkdirSync(this.pathOf('files'), { recursive: true })
    } catch (error) {
      throw new UserError(`The report's folder ${this.folder} could not be made: ${messageOf(error)}. Choose another.`)
    }
    for (const name of this.earlier('index.html')?.match(ATTACHMENT) ?? []) rmSync(this.pathOf(name), { force: true })
  }

  /** Gives the path from the report's folder. */
  attach(kind: 'screenshot' | 'trace', contentFor: (name: string) => string | Buffer): string {
    let name: string
    do name = `files/${kind}-${++this.attachmentCount}.${kind === 'trace' ? 'js' : 'png'}`
    while (kindOf(this.pathOf(name)))
    writeAtomically(this.pathOf(name), contentFor(name))
    return name
  }
}

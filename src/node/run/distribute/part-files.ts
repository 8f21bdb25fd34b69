import { readdirSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { SpecFile } from '../../../shared/protocol/settings'
import { OPTIONS } from '../../config/options'
import { kindOf, writeAtomically } from '../../system/files'
import type { History } from '../plan/history'
import type { RunRequest } from '../plan/options'
import { partOwner } from './suite-identity'
import { shortHash } from '../../system/hash'

const ending = (spec: string): string => `${shortHash(spec, 16)}.part.json`

/** The parts that this run owns in a folder. A file's name says whose it is: the project, the shard and the spec. */
export class PartFiles {
  private readonly ofProject: string
  private readonly ofShard: string

  constructor(private readonly request: RunRequest) {
    const { testingType, shard } = request
    this.ofProject = `${testingType}-${partOwner(request)}-`
    this.ofShard = `${this.ofProject}${shard ? `${shard.index}of${shard.count}` : 'queue'}-`
  }

  private remove(folder: string, isOld: (name: string) => boolean): void {
    const names = kindOf(folder) === 'folder' ? readdirSync(folder) : []
    for (const name of names)
      if (name.endsWith('.part.json') && isOld(name)) rmSync(join(folder, name), { force: true })
  }

  /**
   * An earlier run's part must not stand in for one that this run fails to write. So this comes before the config is
   * loaded, and looks where the parts are likely to be.
   */
  withdrawEarly(history: History): void {
    const { projectRoot, overrides } = this.request
    const given = overrides.partsFolder ?? process.env.CYPRESS_partsFolder ?? process.env.CYPRESS_PARTS_FOLDER
    const folder = resolve(projectRoot, String(given ?? history.partsFolder ?? OPTIONS.partsFolder.default))
    this.withdraw(folder, [])
  }

  /** Deletes this shard's earlier parts, and those of its specs from another split or an earlier Leyland. */
  withdraw(folder: string, specs: SpecFile[]): void {
    const endings = specs.map(({ relative }) => ending(relative))
    const isOfSpec = (name: string, end: string): boolean =>
      name === `${this.request.testingType}-${end}` || (name.startsWith(this.ofProject) && name.endsWith(end))
    this.remove(folder, (name) => name.startsWith(this.ofShard) || endings.some((end) => isOfSpec(name, end)))
  }

  write(folder: string, spec: SpecFile, part: string): void {
    writeAtomically(join(folder, this.ofShard + ending(spec.relative)), part)
  }
}

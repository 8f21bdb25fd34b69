import type { Settings, SpecFile } from '../../../shared/protocol/settings'
import { packLeftOut, type BuildFacts } from '../../report/part'
import type { ChangeFilter } from '../plan/change-filter'
import type { RunRequest } from '../plan/options'
import type { PartFiles } from './part-files'
import { describeSuite } from './suite-identity'

/** What a machine with `--shard` or `--queue` knows of the whole build. */
export interface SharedBuild {
  facts: Required<Pick<BuildFacts, 'suite'>> & BuildFacts
  partFiles: PartFiles
  /** The suite's id stands for every file that the specs run on. */
  namesCommit?: boolean
}

interface Given {
  request: RunRequest
  settings: Settings
  labels: Pick<BuildFacts, 'project' | 'browser'>
  /** Of all machines. */
  found: SpecFile[]
  partFiles: PartFiles
  filter?: ChangeFilter
}

export function describeBuild({ request, settings, labels, found, partFiles, filter }: Given): SharedBuild {
  const facts = {
    ...labels,
    buildId: request.buildId,
    testingType: settings.testingType,
    expected: found.map(({ relative }) => relative),
    suite: describeSuite(request, settings, found, filter?.comparison),
  }
  return { facts, partFiles, namesCommit: filter?.isCheckoutClean }
}

/** Tells `merge` that the spec is not missing. */
export function saveLeftOut(spec: SpecFile, { facts, partFiles }: SharedBuild, { partsFolder }: Settings): string {
  const part = packLeftOut(spec, facts)
  partFiles.write(partsFolder, spec, part)
  return part
}

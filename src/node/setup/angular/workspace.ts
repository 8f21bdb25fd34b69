import { parse } from 'jsonc-parser'
import { UserError } from '../../../shared/protocol/user-error'
import { setInJson } from '../source-text'

/** As much of the Angular CLI's virtual file system as the schematics use. */
export interface Tree {
  exists(path: string): boolean
  readText(path: string): string
  create(path: string, content: string): void
  overwrite(path: string, content: string): void
  delete(path: string): void
}

export interface Target {
  builder?: string
  options?: Record<string, unknown>
  configurations?: Record<string, unknown>
}

export interface WorkspaceProject {
  name: string
  /** From the workspace's root, and empty for the root itself. */
  root: string
  /** Where its targets are in angular.json. */
  targetsPath: string[]
  targets: Record<string, Target | undefined>
}

interface Stored {
  root?: string
  projectType?: string
  architect?: WorkspaceProject['targets']
  targets?: WorkspaceProject['targets']
}

export const readJson = <Shape>(tree: Tree, file: string): Shape => parse(tree.readText(file)) as Shape

export function setIn(tree: Tree, file: string, path: string[], value: unknown): void {
  tree.overwrite(file, setInJson(tree.readText(file), path, value))
}

/** The named project, or else every application. */
export function projectsOf(tree: Tree, only: string | undefined): WorkspaceProject[] {
  if (!tree.exists('angular.json'))
    throw new UserError('There is no angular.json here. Run this in an Angular workspace.')
  const all = Object.entries(readJson<{ projects?: Record<string, Stored> }>(tree, 'angular.json').projects ?? {})
  const chosen = all.filter(([name, { projectType }]) => (only ? name === only : projectType === 'application'))
  if (chosen.length === 0)
    throw new UserError(`angular.json has no ${only ? `project named "${only}"` : 'application'}.`)
  return chosen.map(([name, { root = '', architect, targets }]) => ({
    name,
    root,
    targetsPath: ['projects', name, targets ? 'targets' : 'architect'],
    targets: targets ?? architect ?? {},
  }))
}

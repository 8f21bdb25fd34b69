import type { Lens } from '../../../shared/timeline/snapshot'
import type { ObservedStore, Recorder } from '../store'

/** A component or an element. */
export interface TreeNode {
  name: string
  props: unknown
  state?: unknown
  children: (TreeNode | string)[]
}

export interface TreeRecorder {
  /** Records the tree if it has changed. The first one with anything in it is the baseline. */
  update(): void
  store(): ObservedStore
}

export function recordTree(
  recorder: Recorder,
  traits: { source: string; type: string; lens?: Lens; read(): TreeNode[] },
): TreeRecorder {
  const { source, type, read } = traits
  let observed: ObservedStore | undefined
  const store = (): ObservedStore => {
    if (!observed) (observed = recorder.add({ ...traits, name: source, isTree: true })).baseline(read())
    return observed
  }
  const update = (): void => {
    if (observed) observed.record(type, { type }, { state: read(), onlyIfChanged: true })
    else if (read().length > 0) store()
  }
  return { update: recorder.readLater ? () => recorder.readLater!(update) : update, store }
}

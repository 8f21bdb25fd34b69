import type { Recorder } from '../store'
import { globalOf, onDomChange } from '../wrap'
import type { AppWindow } from '../wrap'
import { recordTree } from './tree'
import type { TreeNode } from './tree'

/** `window.ng`, which only development builds have. */
interface Ng {
  getComponent(element: Element): object | null
  getOwningComponent(element: Element): object | null
  getDirectiveMetadata(instance: object): { inputs: Record<string, unknown> } | null
  applyChanges(component: object): void
  isSignal?(value: unknown): boolean
}

const ngOf = (element: Element): Ng | undefined => globalOf<Ng>(element.ownerDocument.defaultView as AppWindow, 'ng')

/** The component that the element hosts, or else the one in whose template it stands. */
export function angularComponentOf(element: Element): { instance: object; refresh(): void } | undefined {
  const ng = ngOf(element)
  if (!ng?.getComponent) return undefined
  const instance = ng.getComponent(element) ?? ng.getOwningComponent(element)
  return instance ? { instance, refresh: () => ng.applyChanges(instance) } : undefined
}

/** Injected services and observables are the framework's machinery, not the component's state. */
function isData(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'function'
  return (
    !('ɵprov' in (value.constructor ?? {})) &&
    !('subscribe' in value) &&
    !('_lView' in value) &&
    !('nativeElement' in value)
  )
}

function readSignal(signal: () => unknown): unknown {
  try {
    return signal()
  } catch {
    // A required input has no value until the first change detection.
    return undefined
  }
}

function toNodes(element: Element): TreeNode[] {
  const ng = ngOf(element)
  const children = [...element.children].flatMap(toNodes)
  const instance = ng?.getComponent?.(element)
  if (!ng || !instance) return children
  const inputs = Object.values(ng.getDirectiveMetadata(instance)?.inputs ?? {}).flat()
  const fields = Object.entries(instance)
    .map(([key, value]): [string, unknown] => [key, ng.isSignal?.(value) ? readSignal(value) : value])
    .filter(([key, value]) => key !== '__ngContext__' && isData(value))
  const pick = (isInput: boolean): object =>
    Object.fromEntries(fields.filter(([key]) => inputs.includes(key) === isInput))
  return [{ name: instance.constructor.name.replace(/^_/, ''), props: pick(true), state: pick(false), children }]
}

export function observeAngular(window: AppWindow, recorder: Recorder): void {
  const read = (): TreeNode[] => [...window.document.querySelectorAll('[ng-version]')].flatMap(toNodes)
  onDomChange(window, recordTree(recorder, { source: 'angular', type: 'render', read }).update)
}
